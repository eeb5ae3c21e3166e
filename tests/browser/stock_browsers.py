"""Playwright cannot drive a stock Firefox or WebKitGTK, so a page of ours uses the site and reports."""

import json
import os
import queue
import signal
import subprocess
import time
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import pytest

from site_scripts.installing.programs import find_firefox, find_webkit, find_xvfb
from site_scripts.server import Files, serving

PATIENCE = 120  # seconds
OUTER_PAGE = """<!doctype html><meta charset="utf-8">
<iframe style="position: fixed; inset: 0; width: 100%%; height: 100%%; border: 0"></iframe>
<script type="module">
const send = (message) => fetch("/", { method: "POST", body: JSON.stringify(message) });
const find = (selector) => frames[0].document.querySelector(selector);
const until = async (what, look = () => find(what)) => {
  await send({ waiting: what });
  while (!look()) await new Promise((done) => setTimeout(done, 50));
  return look();
};
const ready = async (selector) => {
  const root = await until(`${selector}:is([data-state=ready], [data-state=error])`);
  if (root.dataset.state === "ready") return root;
  const said = [...root.querySelectorAll(".pp-message, [role=status], [data-link-note]")];
  throw new Error(said.map((note) => note.textContent).join(" ").trim());
};
const enter = (field, text) => {
  field.value = text;
  field.dispatchEvent(new Event("input", { bubbles: true }));
};
const figures = (root) => Object.fromEntries(
  [...root.querySelectorAll("[data-result]")].map(({ dataset }) => [dataset.result, +dataset.value]),
);
const steps = async () => { %(steps)s };
document.querySelector("iframe").src = %(page)s;
steps().then((result) => send({ result }), (error) => send({ error: String(error) }));
</script>"""
# Firefox's own background traffic goes to our server, which refuses it, and no further.
FIREFOX_PREFERENCES = {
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
# Without these, WebKitGTK looks for the desktop's services and a graphics card.
WEBKIT_SETTINGS = {
    "DBUS_SESSION_BUS_ADDRESS": "disabled:",
    "GDK_BACKEND": "x11",
    "GIO_USE_PROXY_RESOLVER": "dummy",
    "GSETTINGS_BACKEND": "memory",
    "NO_AT_BRIDGE": "1",
    "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
}


@contextmanager
def running(command, home, settings=None, **options):
    """Run a program with a home of its own, then end it and the processes that it started."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    env = inherited | {"HOME": str(home)} | (settings or {})
    with subprocess.Popen(command, env=env, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(10)
            if hasattr(os, "killpg"):
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)


def firefox(address, home):
    if not (program := find_firefox()):
        pytest.skip("install Firefox, or name it in FIREFOX")
    port = urlsplit(address).port
    ports = {"network.proxy.http_port": port, "network.proxy.ssl_port": port}
    settings = (FIREFOX_PREFERENCES | ports).items()
    (home / "user.js").write_text(
        "".join(f'user_pref("{name}", {json.dumps(to)});\n' for name, to in settings)
    )
    return running([program, "--headless", "--no-remote", "--profile", home, address], home)


@contextmanager
def webkit(address, home):
    if not ((program := find_webkit()) and (xvfb := find_xvfb())):
        pytest.skip("install Xvfb and WebKitGTK 4.1, or name its MiniBrowser in MINIBROWSER")
    # Xvfb takes a free display, and prints its number once it can be used.
    screen = [xvfb, "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x960x24"]
    with running(screen, home, stdout=subprocess.PIPE, text=True) as server:
        number = server.stdout.readline().strip()
        assert number, "Xvfb did not start"
        settings = WEBKIT_SETTINGS | {"DISPLAY": f":{number}"}
        with running([program, address], home, settings) as process:
            yield process


def outcome(reports):
    waiting, deadline = "the browser to start", time.monotonic() + PATIENCE
    with suppress(queue.Empty):
        while "waiting" in (report := reports.get(timeout=max(0, deadline - time.monotonic()))):
            waiting = report["waiting"]
        assert "error" not in report, report["error"]
        return report["result"]
    pytest.fail(f"After {PATIENCE} seconds, still waiting for {waiting}")


def visit(launch, site, folder, page, steps):
    """Open `page` as a new visitor, run the JavaScript `steps` on it, and give what they return."""
    reports = queue.Queue()

    class Listening(Files):
        def do_POST(self):
            if self.path == "/":
                reports.put(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(204)
            self.end_headers()

    (folder / "site").symlink_to(site)
    outer = OUTER_PAGE % {"page": json.dumps(f"site/{page}"), "steps": steps}
    (folder / "index.html").write_text(outer, encoding="utf-8")
    (home := folder / "home").mkdir()
    with serving(folder, handler=Listening) as address, launch(address, home):
        return outcome(reports)
