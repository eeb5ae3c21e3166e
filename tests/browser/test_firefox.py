"""Playwright cannot drive a stock Firefox, so a page of ours uses the calculator and reports back."""

import json
import os
import queue
import subprocess

import pytest

from calc_core.calculators import calculator
from site_scripts.browsers import find_firefox
from site_scripts.server import Files, serving

READER = """<!doctype html><iframe src="site/calculators/installment/?m=12" width="1200" height="800"></iframe>
<script type="module">
const until = async (find) => { while (!find()) await new Promise((done) => setTimeout(done, 50)); return find(); };
const settled = () => frames[0].document.querySelector("[data-state=ready], [data-state=error]");
const root = await until(settled);
const age = root.querySelector("[name=age]");
age.value = "55";
age.dispatchEvent(new Event("input", { bubbles: true }));
await until(settled);
root.querySelector("[data-key=figure-premium]").open = true;
await until(() => root.querySelector("[data-key=figure-premium] math"));
const figures = [...root.querySelectorAll("[data-result]")].map(({ dataset }) => [dataset.result, +dataset.value]);
fetch("/", { method: "POST", body: JSON.stringify(Object.fromEntries(figures)) });
</script>"""
# Firefox's own background traffic goes to our server, which refuses it, and no further.
PREFERENCES = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.failover_direct": False,
    "network.proxy.allow_bypass": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disablePrefetch": True,
    "datareporting.policy.dataSubmissionEnabled": False,
}


def test_calculator_in_firefox(site, tmp_path):
    firefox = find_firefox()
    if not firefox:
        pytest.skip("install Firefox, or name it in FIREFOX")
    reports = queue.Queue()

    class Listening(Files):
        def do_POST(self):
            if self.path == "/":
                reports.put(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(204)
            self.end_headers()

    (tmp_path / "site").symlink_to(site)
    (tmp_path / "index.html").write_text(READER)
    (profile := tmp_path / "profile").mkdir()
    with serving(tmp_path, handler=Listening) as address:
        port = int(address.rpartition(":")[2].strip("/"))
        settings = PREFERENCES | {"network.proxy.http_port": port, "network.proxy.ssl_port": port}
        (profile / "user.js").write_text(
            "".join(f'user_pref("{name}", {json.dumps(to)});\n' for name, to in settings.items())
        )
        command = [firefox, "--headless", "--no-remote", "--profile", profile, address]
        with subprocess.Popen(command, env=os.environ | {"HOME": str(profile)}) as running:
            try:
                figures = reports.get(timeout=120)
            finally:
                running.terminate()
    native = calculator("installment").run(age=55, m=12).figures()
    assert figures == pytest.approx(
        {name: f.value for name, f in native.items()}, rel=1e-12, abs=1e-9
    )
