"""A contract on De Moivre's law whose payments fall on half-years, valued death by death.

Claims are paid at the year's end, so the half-year of death settles the loss. Nothing here comes
from the package.
"""

from dataclasses import dataclass, replace

AGE, YEARS, TERM, SUM, V = 60, 9, 4, 10_000, 1 / 1.05


def nth(values, t):
    return values[min(t, len(values) - 1)]


@dataclass(frozen=True)
class HalfYears:
    cover: str
    maturity: float = SUM
    returned: float | None = None
    multiples: tuple = (1,)
    # Per policy from the first year, and as a share of premium.
    expenses: tuple = (0,)
    shares: tuple = (0,)
    claim_expense: float = 0

    @property
    def years(self):
        return YEARS if self.cover == "deferred-annuity" else TERM

    def net(self):
        return replace(self, expenses=(0,), shares=(0,), claim_expense=0)

    def q(self, t):
        return 1 if t == YEARS - 1 else nth(self.multiples, t) / (YEARS - t)

    def alive(self, time):
        chance = 1
        for t in range(YEARS):
            chance *= 1 - self.q(t) * min(1, max(0, time - t))
        return chance

    def on_date(self, time, premium):
        """What the insurer pays to one who is alive."""
        t = int(time)
        paid = premium / 2 * (t < TERM)
        return {
            "premium": -paid,
            "expenses": paid * nth(self.shares, t) + nth(self.expenses, t) * (time == t),
            "annuity": SUM / 2 * (t >= TERM),
        }

    def on_death(self, time, premium):
        """What it pays at the year's end, for a death in the half-year from `time`."""
        end, back = int(time) + 1, 0
        if self.returned is not None and time < TERM:
            dates = [k / 2 for k in range(int(2 * time) + 1)]
            back = sum(premium / 2 * (1 + self.returned) ** (end - date) for date in dates)
        benefit = SUM * (self.cover in ("term", "endowment"))
        claims = benefit or (self.returned is not None and time < TERM)
        return {"benefit": benefit, "returned": back, "expenses": self.claim_expense * bool(claims)}

    def losses(self, premium, start=0):
        """Each loss from `start`, with its chance."""
        found, so_far, alive = [], 0, self.alive(start)
        for time in (k / 2 for k in range(int(2 * start), 2 * self.years)):
            so_far += sum(self.on_date(time, premium).values()) * V ** (time - start)
            claim = sum(self.on_death(time, premium).values()) * V ** (int(time) + 1 - start)
            found.append((so_far + claim, (self.alive(time) - self.alive(time + 0.5)) / alive))
        final = (self.maturity + self.claim_expense) * ("endowment" in self.cover)
        last = so_far + final * V ** (self.years - start)
        return [*found, (last, self.alive(self.years) / alive)]

    def reserve(self, premium, start=0):
        if start == YEARS:
            return 0
        return sum(loss * chance for loss, chance in self.losses(premium, start))

    def premium(self):
        return SUM * self.reserve(0) / (self.reserve(0) - self.reserve(SUM))

    def year(self, t, premium):
        """The year's payments to a survivor, its interest, and each cost of a death in it."""
        first, second = self.on_date(t, premium), self.on_date(t + 0.5, premium)
        early, late = self.on_death(t, premium), self.on_death(t + 0.5, premium)
        opening = self.reserve(premium, t) - sum(first.values())
        interest = opening * (1 / V - 1) - sum(second.values()) * (V**-0.5 - 1)
        costs = {name: (early[name] + late[name]) / 2 for name in early}
        for name, amount in second.items():
            costs[name] = costs.get(name, 0) - amount / 2 * V**-0.5
        costs["released"] = -self.reserve(premium, t + 1)
        return {name: first[name] + second[name] for name in first}, interest, costs
