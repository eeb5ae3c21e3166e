"""The verification page's checks. A miss stops the build."""

import pickle

from ..markup.errors import BuildError
from ..paths import BUILD, ROOT, SCRIPTS, files_under, fingerprint
from .check import Check

Groups = dict[str, list[Check]]


def run_checks() -> Groups:
    # Imported here, so that a build which only changes a page does not wait for them.
    from . import broffitt, london, medved, outside, simulated

    return {
        "installment": london.installment(),
        "apportionable": london.apportionable(),
        "beyond": london.beyond(),
        "broffitt": broffitt.claims(),
        "medved": medved.claims(),
        "schedule": medved.schedule(),
        "premiums": medved.premium_table(),
        "published": outside.published(),
        "simulated": simulated.checks(),
    }


def assert_all_pass(groups: Groups) -> None:
    if misses := [
        repr(check) for checks in groups.values() for check in checks if not check.passes
    ]:
        raise BuildError("Verification failed:\n" + "\n".join(misses))


def verified_checks() -> Groups:
    """The checks, run again whenever the core, the checks or the locked packages change."""
    sources = files_under(
        ROOT / "calc_core",
        *(SCRIPTS / name for name in ("independent", "verification", "requirements")),
    )
    saved = BUILD / f"verification-{fingerprint(sources)}.pickle"
    if not saved.exists():
        for old in BUILD.glob("verification-*.pickle"):
            old.unlink()
        BUILD.mkdir(exist_ok=True)
        saved.write_bytes(pickle.dumps(run_checks()))
    groups: Groups = pickle.loads(saved.read_bytes())
    assert_all_pass(groups)
    return groups
