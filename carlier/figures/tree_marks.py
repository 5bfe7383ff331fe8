"""The marks that tell a node's state without colour, and the tree's legend."""

import math

from carlier.figures.legend import Key, swatch
from carlier.figures.scene import Circle, Item, Line
from carlier.messages import Words


def badge(state: str, x: float, y: float) -> list[Item]:
    """A cross for a node closed by its bound, a tick for one with no c."""
    if state == "bound":
        strokes = [Line(((x - 2.6, y - d), (x + 2.6, y + d)), "cross") for d in (2.6, -2.6)]
    elif state == "no_c":
        strokes = [Line(((x - 3, y), (x - 1, y + 2.6), (x + 3, y - 2.6)), "tick")]
    else:
        return []
    return [Circle(x, y, 5.5, "badge"), *strokes]


def star(x: float, y: float) -> Line:
    corners = [(6.5 if k % 2 == 0 else 2.8, math.pi * k / 5) for k in range(10)]
    points = tuple((x + r * math.sin(a), y - r * math.cos(a)) for r, a in corners)
    return Line(points, "best", closed=True)


def tree_keys(words: Words) -> list[Key]:
    samples: dict[str, list[Item]] = {
        "open": swatch("open"),
        "current": swatch("current"),
        "branched": swatch("branched"),
        "best": [star(0, 0)],
        "bound": badge("bound", 0, 0),
        "no_c": badge("no_c", 0, 0),
        # A line, so that a count of dashed boxes is a count of eliminated nodes.
        "a_priori": [Line(((-9, 0), (8, 0)), "eliminated_key")],
    }
    return [(sample, words(f"tree.state.{state}")) for state, sample in samples.items()]
