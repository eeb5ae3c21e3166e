import subprocess

from site_scripts.build.brotli import write_brotli_copies
from site_scripts.installing.packages import node_program

UNPACK = "process.stdout.write(zlib.brotliDecompressSync(fs.readFileSync(process.argv[1])))"


def unpacked(path):
    return subprocess.check_output([node_program("node"), "-e", UNPACK, path])


def test_copy_follows_its_file(tmp_path):
    site, cache = tmp_path / "site", tmp_path / "cache"
    site.mkdir()
    (site / "small.js").write_bytes(b"1;")
    for contents in (b"one;" * 5000, b"two;" * 5000):
        (site / "large.js").write_bytes(contents)
        write_brotli_copies(site, cache)
        assert unpacked(site / "large.js.br") == contents
    assert len(list(site.glob("*.br"))) == len(list(cache.iterdir())) == 1


def test_runtime_has_a_copy_that_is_not_saved_offline(site):
    wasm = next(site.glob("assets/app/*.wasm"))
    assert unpacked(f"{wasm}.br") == wasm.read_bytes()
    assert '.br"' not in (site / "service-worker.js").read_text(encoding="utf-8")
