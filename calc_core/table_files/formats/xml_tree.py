"""XML parsing that expands no entities."""

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ..limits import refuse
from ..progress import counted

_PIECE = 500_000


def _no_entities(*_: object) -> None:
    raise refuse(
        "the XML declares entities, which could expand past the size limit and are not read; "
        "download the table again, or save it as CSV."
    )


def parse_xml(data: bytes | str) -> Element:
    """The document's root. Names lose their namespace prefixes."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = lambda tag, attributes: builder.start(
        tag.rpartition(":")[2], attributes
    )
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = _no_entities
    # A default attribute is copied to every element, so it multiplies as an entity does.
    parser.AttlistDeclHandler = _no_entities
    try:
        for start in counted(range(0, len(data), _PIECE)):
            parser.Parse(data[start : start + _PIECE], False)
        parser.Parse(data[:0], True)
    except expat.ExpatError as error:
        raise refuse(
            f"the XML is damaged or cut short at line {error.lineno}; download it again."
        ) from None
    except LookupError:
        raise refuse("the XML names an unknown encoding; save it as UTF-8.") from None
    return builder.close()
