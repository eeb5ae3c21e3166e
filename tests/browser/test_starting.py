"""While Python starts, a paper lays out only what is on screen, and a reader loses nothing by it."""

import re

import pytest
from playwright.sync_api import expect

PAPER = "papers/installment-premiums/"
EQUATION = "eq-premium"
SKIPPED = """() => [...document.querySelectorAll(".pp-equation > pp-tex")]
  .filter((formula) => !formula.checkVisibility({ contentVisibilityAuto: true })).length"""
NEVER_READY = "window.Worker = class extends EventTarget { postMessage() {} terminate() {} }"


def starting(new_page, path=PAPER, **options):
    """A page whose first result never comes."""
    page = new_page(**options)
    page.add_init_script(NEVER_READY)
    page.goto(path)
    page.evaluate("document.fonts.ready")
    return page


def assert_lands(page):
    equation = page.locator(f"#{EQUATION}")
    expect(equation).to_be_in_viewport(ratio=1)
    assert 48 <= equation.bounding_box()["y"] <= 200
    assert page.evaluate(SKIPPED) == 0


def test_distant_equations_wait_for_the_first_result(new_page, page):
    assert starting(new_page).evaluate(SKIPPED) > 5
    page.goto(PAPER)
    page.wait_for_selector("[data-calculator][data-state=ready]")
    page.wait_for_selector("html:not([data-starting])")
    assert page.evaluate(SKIPPED) == 0


@pytest.mark.parametrize("width", [390, 1280])
def test_links_land_on_their_equation(new_page, width):
    viewport = {"width": width, "height": 800}
    assert_lands(starting(new_page, f"{PAPER}#{EQUATION}", viewport=viewport))
    page = starting(new_page, viewport=viewport)
    page.locator(f'a[href$="#{EQUATION}"]').first.dispatch_event("click")
    assert_lands(page)


def test_printing_has_every_page(new_page):
    early, whole = starting(new_page), starting(new_page, f"{PAPER}#{EQUATION}")
    early_pages, pages = (len(re.findall(rb"/Type /Page\b", each.pdf())) for each in (early, whole))
    assert early_pages == pages > 3
    early.emulate_media(media="print")
    assert early.evaluate(SKIPPED) == 0


def test_distant_text_can_be_found(new_page):
    page = starting(new_page)
    last = page.locator(".md-content__inner > p").last
    words = max(re.findall(r"[a-z]+(?: [a-z]+){3,}", last.text_content()), key=len)
    assert page.evaluate("words => find(words)", words)
