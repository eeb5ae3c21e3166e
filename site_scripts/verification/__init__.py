"""The verification page's checks. A miss stops the build.

A module here joins that page by having `sections()`. One that serves a paper has its page's name.
"""

import pickle
import pkgutil
from collections.abc import Iterable
from importlib import import_module

from ..markup.errors import BuildError
from ..markup.papers import place_in_navigation
from ..paths import BUILD, ROOT, SCRIPTS, files_under, fingerprint
from .check import Section


def run_checks() -> dict[str, list[Section]]:
    # Imported here, so that a build which only changes a page does not wait for them.
    names = [found.name for found in pkgutil.iter_modules(__path__) if not found.ispkg]
    modules = {name.replace("_", "-"): import_module(f".{name}", __name__) for name in names}
    return {name: each.sections() for name, each in modules.items() if hasattr(each, "sections")}


def assert_all_pass(sections: Iterable[Section]) -> None:
    if misses := [repr(check) for each in sections for check in each.checks if not check.passes]:
        raise BuildError("Verification failed:\n" + "\n".join(misses))


def verified_checks() -> list[Section]:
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
    by_page: dict[str, list[Section]] = pickle.loads(saved.read_bytes())
    sections = [each for page in sorted(by_page, key=place_in_navigation) for each in by_page[page]]
    assert_all_pass(sections)
    return sections
