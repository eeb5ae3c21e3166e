"""A host that answers 404 for any type of file that it does not know, as IIS does."""

from playwright.sync_api import expect

from site_scripts.server import Files, serving
from tests.browser.driving import Driver

# From the staticContent section of IIS's default applicationHost.config.
ALWAYS_KNOWN = {".bin", ".css", ".gz", ".html", ".js", ".json", ".png", ".svg", ".xml", ".zip"}
# An older IIS has to be told of these, as the page on deploying says.
KNOWN = ALWAYS_KNOWN | {".wasm", ".woff2"}


class Strict(Files):
    def send_head(self):
        return super().send_head() if self.file_wanted().suffix in KNOWN else self.send_error(404)


def test_site_ships_only_known_types(site):
    # A Brotli copy is never asked for by its own name.
    files = [path for path in site.rglob("*") if path.is_file() and path.suffix != ".br"]
    unknown = {path.name for path in files if path.suffix not in KNOWN}
    # Other projects' documentation reads this one. No page does.
    assert unknown <= {"objects.inv"}


def test_calculator_starts_and_site_is_saved(site, new_page):
    with serving(site, handler=Strict) as address:
        page = new_page(base_url=address, service_workers="allow")
        Driver.open(page, "installment").enter(age=52).assert_native(age=52)
        expect(page.locator(".pp-offline")).to_contain_text("works offline", timeout=60_000)
