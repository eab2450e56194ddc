"""The part of networkx that a site ships. Compiling all of it would be a fifth of Python's time to load."""

import ast

USED = (
    "algorithms.components",
    "algorithms.dag",
    "algorithms.matching",
    "algorithms.traversal",
    "generators.classic",
)
"""What this package calls, and what those functions call. tests/site/test_building.py notices a gap."""

_CUT = ("algorithms", "generators", "drawing", "linalg", "readwrite")


def is_shipped(module: str) -> bool:
    """
    >>> [is_shipped(f"networkx.{name}") for name in ("utils", "algorithms.dag", "algorithms.flow")]
    [True, True, False]
    """
    package, _, name = module.partition(".")
    if package != "networkx" or name.partition(".")[0] not in _CUT:
        return True
    return any(f"{name}.".startswith(f"{used}.") or used.startswith(f"{name}.") for used in USED)


def lean_init(source: bytes) -> bytes:
    """An `__init__.py` without its imports of what is not shipped."""
    tree = ast.parse(source)
    tree.body = [node for node in tree.body if not isinstance(node, ast.ImportFrom) or _finds_all(node)]
    return ast.unparse(tree).encode()


def _finds_all(node: ast.ImportFrom) -> bool:
    return all(is_shipped(f"{node.module}.{alias.name}".removesuffix(".*")) for alias in node.names)
