"""Policies, and edits to their workbooks. An edit that is text is a list by year."""

AT_DEATH = {"benefit": "moment-of-death"}
ALL = {"loss": "show", "after": "show"}
EXPENSES = {"initial_expense": 200, "renewal_expense": 20, "initial_share": 40, "renewal_share": 5}
OTHERS = {"initial_expense": 90, "renewal_expense": 7, "initial_share": 55, "renewal_share": 0}
CLAIMS = {"claim_expense": 300}

POLICIES = [
    (
        {"age": 70, "fpt": "show", **ALL, **EXPENSES, **CLAIMS},
        {"interest": 3.7, "sum_insured": 2500, "q": (75, 0.2), "claim_expense": 50, **OTHERS},
    ),
    ({"age": 50, "fpt": "show", "duration": 200, **EXPENSES, **CLAIMS}, {"interest": -40}),
    (
        {"cover": "term", "premium_years": 8, "premium": 500, "duration": 0, **ALL, **AT_DEATH},
        {"interest": 0, "premium": 350},
    ),
    (
        {"cover": "endowment", "maturity": 140000, "interest": "3; 4; 5", "multiple": "70; 80; 100"}
        | {"premium": 4000, "loss_duration": 4, "loss_threshold": 15000, "fpt": "show"}
        | ALL
        | EXPENSES
        | CLAIMS
        | {"renewal_expense": "20; 20; 10", "duration": 0.4},
        {"maturity": 90000, "interest": "6; 0; -1; 2", "multiple": "300; 120", "premium": 3000}
        | {"renewal_expense": "5; 80; 30"},
    ),
    (
        {"cover": "pure-endowment", "return_of_premiums": 3, "table": "own", "age": 60, "term": 9}
        | {"duration": 3.3}
        | ALL
        | EXPENSES
        | CLAIMS,
        {"return_of_premiums": 0, "interest": 7, "q": (61, 0.1)},
    ),
    ({"cover": "pure-endowment", "duration": 20, "fpt": "show", **ALL, **CLAIMS}, {"interest": 2}),
    (
        {"cover": "deferred-annuity", "age": 65, "term": 10, "premium_years": 6, "duration": 4.75}
        | {"return_of_premiums": 5, "benefit_shape": "percent"}
        | ALL
        | AT_DEATH
        | EXPENSES
        | CLAIMS,
        {"benefit_growth": 2, "return_of_premiums": 1.5, "sum_insured": 12000, **OTHERS},
    ),
    (
        {"cover": "deferred-annuity", "age": 70, "term": 5, "benefit_shape": "step", "fpt": "show"}
        | ALL
        | EXPENSES,
        {"benefit_step": -10, "interest": 0},
    ),
    (
        {
            "cover": "endowment",
            "benefit_pattern": "0; 1; 2",
            "premium_pattern": "0.5; 1",
            "term": 12,
        }
        | {"return_of_premiums": 2, "duration": 6.5, "loss_duration": 11}
        | ALL
        | AT_DEATH
        | EXPENSES
        | CLAIMS,
        {"benefit_pattern": "1; 0; 0; 3; 1.5", "premium_pattern": "2; 0; 1"},
    ),
    (
        {"cover": "term", "benefit_shape": "to-nothing", "benefit_fall_years": 15, "fpt": "show"}
        | {"premium_shape": "percent"}
        | ALL
        | CLAIMS,
        {"premium_growth": -4},
    ),
    ({"age": 85, "multiple": "150; 400", **ALL}, {"multiple": "90; 200"}),
    ({"cover": "endowment", "table": "own", "age": 61, "duration": 30, **ALL}, {"interest": 1}),
    ({"cover": "term", "term": 1, **ALL, **EXPENSES}, {"initial_expense": 5}),
]
