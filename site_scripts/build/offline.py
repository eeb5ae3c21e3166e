"""Name the built site's edition, and write the service worker that keeps it offline."""

import base64
import hashlib
import json
from pathlib import Path

from ..paths import DOCS, files_under, fingerprint
from . import brotli

WORKER = DOCS / "assets" / "js" / "service-worker" / "main.js"
# No page asks for these, and the sitemaps change with the date.
_NOT_KEPT = {"404.html", "objects.inv", "sitemap.xml", "sitemap.xml.gz", "service-worker.js"}


def _integrity(path: Path) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(path.read_bytes()).digest()).decode()


def make_offline(site: Path) -> None:
    originals = (path for path in files_under(site) if path.suffix != brotli.SUFFIX)
    kept = [path for path in originals if path.name not in _NOT_KEPT]
    edition = fingerprint(kept)
    tag = f'<meta name="pp-edition" content="{edition}"></head>'.encode()
    for page in site.rglob("*.html"):
        page.write_bytes(page.read_bytes().replace(b"</head>", tag, 1))
    files = {
        path.relative_to(site).as_posix().removesuffix("index.html"): _integrity(path)
        for path in kept
    }
    manifest = json.dumps({"edition": edition, "files": files})
    (site / "service-worker.js").write_bytes(
        f"const SITE = {manifest};\n".encode() + WORKER.read_bytes()
    )
