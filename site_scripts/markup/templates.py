"""The HTML templates of the parts that pages embed."""

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..paths import SCRIPTS

_JINJA = Environment(
    loader=FileSystemLoader(SCRIPTS / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def render(template: str, **context: object) -> str:
    return _JINJA.get_template(template).render(context)
