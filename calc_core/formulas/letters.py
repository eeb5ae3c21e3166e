"""Which letters a tree uses, and putting something in a letter's place."""

from .definitions import name_of
from .tree import Node, Operation, Over, Symbol, children, rebuilt


def free_names(node: Node) -> dict[str, Node]:
    """The names that no sum or integral binds, each with its first use."""
    if name := name_of(node):
        return {name: node}
    found: dict[str, Node] = {}
    for child in children(node):
        if isinstance(node, Operation) and node.sign == "^" and child == node.left == Symbol("e"):
            continue
        names = free_names(child)
        if isinstance(node, Over) and child is node.body:
            names.pop(node.letter, None)
            if node.kind == "derivative":
                names[node.letter] = Symbol(node.letter, span=node.span)
        found = found | names | found
    return found


def substituted(node: Node, name: str, value: Node) -> Node:
    if name_of(node) == name:
        return value
    shadowed = node.body if isinstance(node, Over) and node.letter == name else None
    return rebuilt(
        node, lambda child: child if child is shadowed else substituted(child, name, value)
    )
