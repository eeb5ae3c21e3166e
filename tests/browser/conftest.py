"""A real Chromium on the built site, which is served under a sub-path."""

import pytest
from playwright.sync_api import expect, sync_playwright

from site_scripts.installing.programs import find_chromium
from site_scripts.server import serving

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def address(site, tmp_path_factory):
    host = tmp_path_factory.mktemp("host")
    (host / "courses").mkdir()
    (host / "courses" / "life").symlink_to(site)
    with serving(host) as origin:
        yield f"{origin}courses/life/"


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium())


@pytest.fixture
def new_page(browser, address):
    """Opens pages, each as a separate visitor. A script error or foreign request fails the test."""
    contexts, faults = [], []

    def open_page(**options):
        context = browser.new_context(**{"base_url": address, "service_workers": "block"} | options)
        contexts.append(context)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        local = ("http://127.0.0.1:", "blob:", "data:")
        context.on("request", lambda sent: sent.url.startswith(local) or faults.append(sent.url))
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()
