"""The spread of a contract's loss over the time of death."""

import numpy as np

from .cash_flows import GrossContract
from .lives import Array, Deaths


def variance(contract: GrossContract, duration: int = 0, alive: str = "both") -> float:
    deaths = contract.deaths(duration, alive)
    loss = contract.loss(deaths, duration)
    return deaths.mean((loss - deaths.mean(loss)) ** 2)


def chance_above(
    contract: GrossContract, level: float, duration: int = 0, alive: str = "both"
) -> float:
    """Scans each period for the times at which the loss crosses `level`, and cuts it there."""

    def above(times: Array) -> Array:
        return np.asarray(contract.loss(Deaths(times // 1, times % 1, times), duration) > level)

    periods, last = contract.net.periods, contract.deaths(duration, alive).year.max()
    starts = np.arange(duration * periods, (last + 1) * periods)
    grid = np.add.outer(starts, np.linspace(1e-11, 1 - 1e-11, 2 + 48 // periods)) / periods
    sides = above(grid.ravel()).reshape(grid.shape)
    crossed = sides[:, :-1] != sides[:, 1:]
    early, late, side = grid[:, :-1][crossed], grid[:, 1:][crossed], sides[:, :-1][crossed]
    for _ in range(42 * bool(len(early))):
        middle = (early + late) / 2
        same = above(middle) == side
        early, late = np.where(same, middle, early), np.where(same, late, middle)
    deaths = contract.deaths(duration, alive, tuple(early))
    return deaths.mean((contract.loss(deaths, duration) > level).astype(float))
