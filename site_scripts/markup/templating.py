"""Let a page call the core: {{ calculator("installment") }}, or {{ value(…) | fixed(2) }}."""

from collections.abc import Callable
from typing import Any

from jinja2 import Environment, StrictUndefined
from markdown import Extension, Markdown
from markdown.preprocessors import Preprocessor

from . import page_api


class Templating(Preprocessor):
    def __init__(self, md: Markdown) -> None:
        super().__init__(md)
        # TeX has {{ and {# of its own, but never with a space after them.
        self.jinja = Environment(
            variable_start_string="{{ ",
            block_start_string="{% ",
            comment_start_string="{# ",
            undefined=StrictUndefined,
            trim_blocks=True,
            keep_trailing_newline=True,
        )
        self.jinja.globals.update(page_api.VALUES)
        self.jinja.globals.update(
            {name: self._stashed(make) for name, make in page_api.BLOCKS.items()}
        )
        self.jinja.filters.update(page_api.FILTERS)

    def _stashed(self, make: Callable[..., str]) -> Callable[..., str]:
        """Keep a block's HTML away from the Markdown parser."""
        return lambda *args, **kwargs: self.md.htmlStash.store(
            f"<div>{make(*args, **kwargs)}</div>"
        )

    def run(self, lines: list[str]) -> list[str]:
        text = "\n".join(lines)
        if "{{ " not in text and "{% " not in text:
            return lines
        return self.jinja.from_string(text).render().split("\n")


class TemplatingExtension(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.preprocessors.register(Templating(md), "templating", 29)


def makeExtension(**settings: Any) -> Extension:
    return TemplatingExtension(**settings)
