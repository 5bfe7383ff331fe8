"""A tidy layout, after Reingold and Tilford: parents centred over their children, which keep
their order, and subtrees pushed together until their outlines touch.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from carlier.figures.scene import Point
from carlier.run.tree_nodes import TreeNode
from carlier.run.tree_view import Tree, nodes_of

Contour = list[tuple[float, float]]  # the first and the last column on each level of a subtree


class Triangle(NamedTuple):
    """The room that a summary takes under its node."""

    columns: float
    levels: int


def triangle_of(node: TreeNode) -> Triangle:
    """It grows with the logarithm of what it holds: a level more for ten times the nodes."""
    digits = math.log10(max(node.hidden, 1))
    return Triangle(columns=1 + 0.5 * digits, levels=max(1, round(digits)))


class Layout(NamedTuple):
    """Nodes on one level are at least a column apart. The first column and level are 0."""

    places: dict[str, tuple[float, int]]  # the column and level of each node
    columns: float
    levels: int


def layout_of(tree: Tree, *, triangles: bool = True) -> Layout:
    nodes = nodes_of(tree)  # parents come before their children
    outlines: dict[str, Contour] = {}
    offsets: dict[str, float] = {}  # from the parent's column
    for name, node in reversed(nodes.items()):
        children = list(tree.successors(name))
        if children:
            columns, below = _packed([outlines.pop(child) for child in children])
            # A lone child is a first one, whose sibling is yet to be formed.
            centre = (columns[0] + columns[-1]) / 2 if len(children) > 1 else 0.5
            offsets |= {child: column - centre for child, column in zip(children, columns)}
            below = [(first - centre, last - centre) for first, last in below]
        elif node.hidden and triangles and not node.stands_in:
            triangle = triangle_of(node)
            reach = (triangle.columns - 1) / 2
            below = [(-reach, reach)] * triangle.levels
        else:
            below = []
        outlines[name] = [(0, 0), *below]

    [(top, outline)] = outlines.items()
    leftmost, rightmost = min(first for first, _ in outline), max(last for _, last in outline)
    places = {top: (-leftmost, 0)}
    for name in nodes:
        column, level = places[name]
        places |= {child: (column + offsets[child], level + 1) for child in tree.successors(name)}
    return Layout(places, columns=rightmost - leftmost + 1, levels=len(outline))


def _packed(subtrees: list[Contour]) -> tuple[list[float], Contour]:
    """The column of each subtree's top when they stand side by side, and their joint outline."""
    columns, joint = [0.0], subtrees[0]
    for outline in subtrees[1:]:
        shift = max(left[1] + 1 - right[0] for left, right in zip(joint, outline))
        shifted = [(first + shift, last + shift) for first, last in outline]
        shared = [(left[0], right[1]) for left, right in zip(joint, shifted)]
        joint = shared + joint[len(shared) :] + shifted[len(shared) :]
        columns.append(shift)
    return columns, joint


@dataclass(frozen=True)
class Grid:
    """A layout put on a figure."""

    layout: Layout
    left: float  # the middle of column 0,
    top: float  # and of level 0
    slot: float  # the width of a column
    pitch: float  # the height of a level

    @cached_property
    def centres(self) -> dict[str, Point]:
        return {
            name: (self.left + self.slot * column, self.top + self.pitch * level)
            for name, (column, level) in self.layout.places.items()
        }
