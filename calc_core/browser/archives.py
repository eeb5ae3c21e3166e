"""Import from the archives that the browser fetches after Python has started."""

import encodings
import sys
from importlib.machinery import ModuleSpec, PathFinder
from typing import NamedTuple


class _Archive(NamedTuple):
    """An entry in `sys.path` would not do: it cannot add to a package that is here in part."""

    path: str

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        folder = "/".join([self.path, *name.split(".")[:-1]])
        return PathFinder.find_spec(name, [folder])


def add_archive(path: str) -> None:
    sys.meta_path.append(_Archive(path))
    # Python remembers the codecs that it did not find.
    vars(encodings)["_cache"].clear()
