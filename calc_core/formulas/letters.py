"""Which letters a tree uses, and putting something in a letter's place."""

from collections.abc import Mapping

from .definitions import name_of
from .tree import Node, Operation, Over, Symbol, children, rebuilt


def free_names(node: Node) -> Mapping[str, Node]:
    """The names that no sum or integral binds, each with its first use."""
    # A tree never changes, and is asked this at every level.
    if (found := vars(node).get("_free_names")) is None:
        found = vars(node)["_free_names"] = _free_names(node)
    return found


def _free_names(node: Node) -> dict[str, Node]:
    if name := name_of(node):
        return {name: node}
    found: dict[str, Node] = {}
    for child in children(node):
        if is_exponential(node) and name_of(child) == "e":
            continue
        bound = node.letter if isinstance(node, Over) and child is node.body else None
        for name, use in free_names(child).items():
            if name != bound:
                found.setdefault(name, use)
    if isinstance(node, Over) and node.kind == "derivative":
        found[node.letter] = Symbol(node.letter, span=node.span)
    return found


def is_exponential(node: Node) -> bool:
    """An e with a power is the exponential. Any other e is an ordinary letter."""
    return isinstance(node, Operation) and node.sign == "^" and name_of(node.left) == "e"


def substituted(node: Node, name: str, value: Node) -> Node:
    if name_of(node) == name:
        return value
    shadowed = node.body if isinstance(node, Over) and node.letter == name else None
    return rebuilt(
        node, lambda child: child if child is shadowed else substituted(child, name, value)
    )
