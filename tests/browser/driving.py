"""Use a calculator as a reader does."""

import pytest
from playwright.sync_api import expect

from calc_core.calculators import calculator


def python_worker(page):
    return [worker for worker in page.workers if "/app/" in worker.url][-1]


class Driver:
    def __init__(self, page, id):
        self.page, self.id = page, id
        self.root = page.locator(f'[data-calculator="{id}"]')
        self.status = self.root.locator(".pp-status [role=status]")

    @classmethod
    def open(cls, page, id, query="", state="ready"):
        page.goto(f"calculators/{id}/{query}")
        return cls(page, id).reaches(state)

    def reaches(self, state):
        expect(self.root).to_have_attribute("data-state", state)
        return self

    def outwait(self):
        """Wind the page's clock on until it gives up on Python."""
        for _ in range(50):
            self.page.clock.fast_forward(31_000)
            self.page.wait_for_timeout(100)
            if self.root.get_attribute("data-state") == "error":
                return

    def field(self, name):
        return self.root.locator(f'[name="{name}"]')

    def message(self, name):
        return self.root.locator(f'[data-field="{name}"] .pp-message')

    def enter(self, state="ready", **inputs):
        for name, text in inputs.items():
            field = self.field(name)
            if not field.is_visible():
                self.root.locator(".pp-more > summary").click()
            if field.evaluate("field => field.tagName") == "SELECT":
                field.select_option(str(text))
            else:
                field.fill(str(text))
        return self.reaches(state)

    def figures(self):
        read = "all => all.map(figure => [figure.dataset.result, Number(figure.dataset.value)])"
        return dict(self.root.locator("[data-result]").evaluate_all(read))

    def assert_native(self, **inputs):
        """The page's figures are native Python's, but for the last bits of the C libraries."""
        native = {name: f.value for name, f in calculator(self.id).run(**inputs).figures().items()}
        assert self.figures() == pytest.approx(native, rel=1e-12, abs=1e-9)
