"""Write a Brotli copy beside each large script, stylesheet and WebAssembly file."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..paths import BUILD, files_under, fingerprint
from .node_task import node_task

SUFFIX = ".br"
# Archives and fonts are compressed already. Pages change with every edition, so no copy of one
# could be reused.
_KINDS = {".css", ".js", ".wasm"}
_LEAST_BYTES = 10_000
_CACHE = BUILD / "brotli"
_in_turn = ThreadPoolExecutor(max_workers=1)


def _cached_copies(folder: Path, cache: Path) -> dict[Path, Path]:
    """Compressing is slow, so `cache` keeps the last build's copies, named by their contents."""
    cache.mkdir(parents=True, exist_ok=True)
    copies = {
        path: cache / fingerprint([path])
        for path in files_under(folder)
        if path.suffix in _KINDS and path.stat().st_size >= _LEAST_BYTES
    }
    if missing := {copy: path for path, copy in copies.items() if not copy.exists()}:
        node_task("brotli.js", [[str(path), str(copy)] for copy, path in missing.items()])
    return copies


def compress_ahead(folder: Path) -> None:
    """Fill the cache while the pages are built. `write_brotli_copies` makes up for any failure."""
    _in_turn.submit(_cached_copies, folder, _CACHE)


def write_brotli_copies(folder: Path, cache: Path = _CACHE) -> None:
    copies = _in_turn.submit(_cached_copies, folder, cache).result()
    for path, copy in copies.items():
        shutil.copyfile(copy, path.with_name(path.name + SUFFIX))
    for unused in set(cache.iterdir()) - set(copies.values()):
        unused.unlink()
