"""A figure as a few primitives, each with a role. Units are pixels; y grows downwards.

An item or a spot may have a key, such as `job:3` or `job:3/tail`. Up to the slash it says what is
shown, and the rest tells that thing's pieces apart. Items with one key at two steps are the same
item, so it can glide; spots with one thing light up together, and can be chosen as an answer.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from carlier.figures.theme import STYLES
from carlier.messages import Rich

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}  # the share of a text's width


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    role: str
    radius: float = 0
    key: str = ""


class Circle(NamedTuple):
    x: float
    y: float
    radius: float
    role: str
    key: str = ""


class Line(NamedTuple):
    """Straight segments through the points: a line, an arrow, or if closed a polygon."""

    points: tuple[Point, ...]
    role: str
    arrow: bool = False
    closed: bool = False
    key: str = ""


class Text(NamedTuple):
    x: float
    y: float  # the middle of a digit
    text: Rich
    role: str = "ink_text"
    size: float = 12
    anchor: Anchor = "middle"
    bold: bool = False
    key: str = ""


class Spot(NamedTuple):
    """An area that tells more when pointed at, and may lead somewhere when clicked."""

    x: float
    y: float
    width: float
    height: float
    hint: Rich
    goal: str = ""
    key: str = ""
    holds: tuple[str, ...] = ()  # the keys of the things folded into it
    opens: str = ""  # the part of the figure that it stands for


class Origin(NamedTuple):
    """The point that a thing's items grow from, when it is new. A piece can have its own."""

    key: str
    at: Point


class FrozenMargins(NamedTuple):
    """Margins that stay in sight while a large figure is moved about, as in a spreadsheet."""

    left: float = 0
    top: float = 0
    bottom: float = 0


Shape = Box | Circle | Line
Item = Box | Circle | Line | Text
Part = Item | Spot | Origin


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    items: tuple[Item, ...]  # back to front
    spots: tuple[Spot, ...] = ()
    alt: str = ""  # the figure in words
    pen: float = 1  # line widths and dashes are the theme's, times this
    focus: str = ""  # the key of the spot that the step is about
    origins: tuple[Origin, ...] = ()
    frozen: FrozenMargins = field(default_factory=FrozenMargins)
    faint: frozenset[str] = frozenset()  # the keys of the items that recede on screen

    def having(self, role: str) -> list[Item]:
        return [item for item in self.items if item.role == role]

    @property
    def texts(self) -> list[Text]:
        return [item for item in self.items if isinstance(item, Text)]


class Placed(NamedTuple):
    scene: Scene
    x: float = 0
    y: float = 0


@dataclass(frozen=True)
class Page:
    """Scenes side by side on a slide or a sheet of paper. Units are points."""

    width: float
    height: float
    parts: tuple[Placed, ...]
    section: str = ""  # a PDF has a bookmark where a new one begins
    notes: str = ""  # for the speaker

    @staticmethod
    def of(scene: Scene) -> "Page":
        return Page(scene.width, scene.height, (Placed(scene),))


def scene_of(width: float, height: float, parts: Iterable[Part], alt: str = "") -> Scene:
    parts = list(parts)
    items = [part for part in parts if not isinstance(part, (Spot, Origin))]
    items.sort(key=lambda item: STYLES[item.role].layer)
    spots = tuple(part for part in parts if isinstance(part, Spot))
    origins = tuple(part for part in parts if isinstance(part, Origin))
    return Scene(width, height, tuple(items), spots, alt, origins=origins)


def keyed(key: str, items: Iterable[Item]) -> list[Item]:
    """The items as the pieces of one thing, numbered in their order."""
    # The key is every item's last field, and _replace is slower.
    return [type(item)._make((*item[:-1], f"{key}.{k}")) for k, item in enumerate(items)]


def moved(item: Item, dx: float, dy: float, k: float = 1) -> Item:
    """The item scaled by k about the origin, and then shifted."""
    if isinstance(item, Line):
        return item._replace(points=tuple((x * k + dx, y * k + dy) for x, y in item.points))
    x, y = item.x * k + dx, item.y * k + dy
    if isinstance(item, Box):
        return Box(x, y, item.width * k, item.height * k, item.role, item.radius * k)
    if isinstance(item, Circle):
        return Circle(x, y, item.radius * k, item.role)
    return item._replace(x=x, y=y, size=item.size * k)


def scaled(scene: Scene, k: float) -> Scene:
    items = tuple(moved(item, 0, 0, k) for item in scene.items)
    return Scene(scene.width * k, scene.height * k, items, (), scene.alt, scene.pen * k)


def arrow_parts(line: Line, pen: float) -> tuple[tuple[Point, ...], tuple[Point, ...]]:
    """An arrow's shaft, shortened to meet its head, and the three corners of the head."""
    length = (4.5 + 1.4 * STYLES[line.role].width) * pen
    *points, (x, y) = line.points
    while len(points) > 1 and math.dist(points[-1], (x, y)) < length:
        points.pop()
    angle = math.atan2(y - points[-1][1], x - points[-1][0])
    dx, dy = length * math.cos(angle), length * math.sin(angle)
    head = (x, y), (x - dx - dy / 2.2, y - dy + dx / 2.2), (x - dx + dy / 2.2, y - dy - dx / 2.2)
    return (*points, (x - dx * 0.9, y - dy * 0.9)), head


def flattened(page: Page) -> Scene:
    """The page's scenes as one."""
    items = tuple(moved(item, x, y) for scene, x, y in page.parts for item in scene.items)
    pen = max(part.scene.pen for part in page.parts)
    return Scene(page.width, page.height, items, (), page.parts[0].scene.alt, pen)
