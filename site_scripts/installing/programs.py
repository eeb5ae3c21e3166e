"""Find the browsers and the spreadsheet that the tests drive, and install any that is missing."""

import os
import shutil
from pathlib import Path

from .packages import run


def find_chromium() -> str | None:
    """The system's Chromium. None leaves Playwright to use its own."""
    names = ("chromium", "google-chrome", "chromium-browser")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def find_firefox() -> str | None:
    return os.environ.get("FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")


def find_webkit() -> str | None:
    """WebKitGTK's own small browser, which comes with the library and is not on the path."""
    found = Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser")
    return os.environ.get("MINIBROWSER") or next(map(str, found), None)


def find_xvfb() -> str | None:
    """A display without a screen. WebKitGTK has no headless mode."""
    return shutil.which("Xvfb")


def find_libreoffice() -> str | None:
    """LibreOffice, if it has Calc. Debian packages each of its programs apart."""
    program = os.environ.get("SOFFICE") or shutil.which("soffice")
    if program and (folder := Path(program).resolve().parent).is_relative_to("/usr/lib"):
        return program if (folder / "libsclo.so").exists() else None
    return program


def _install_from_debian(*arguments: str) -> bool:
    release = Path("/etc/os-release")
    if not (release.exists() and "ID=debian" in release.read_text().split() and os.geteuid() == 0):
        return False
    run("apt-get", "update", "-qq")
    run("apt-get", "install", "-y", "-qq", *arguments, env={"DEBIAN_FRONTEND": "noninteractive"})
    return True


def install_browsers(python: Path) -> None:
    if not find_chromium() and not _install_from_debian("chromium"):
        run(python, "-m", "playwright", "install", "chromium")
    if not find_firefox():
        _install_from_debian("firefox-esr")
    if not (find_webkit() and find_xvfb()):
        _install_from_debian("--no-install-recommends", "libwebkit2gtk-4.1-0", "xvfb")


def install_libreoffice() -> None:
    if not find_libreoffice():
        _install_from_debian("libreoffice-calc-nogui")
