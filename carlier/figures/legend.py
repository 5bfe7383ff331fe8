"""A legend: small samples with their meanings, flowed into lines."""

from collections.abc import Iterable, Sequence

from carlier.figures.scene import Box, Item, Line, Origin, Part, Scene, Spot, Text, moved, scene_of
from carlier.figures.text_layout import SMALL, width_of
from carlier.messages import Rich

LINE = 15
_SAMPLED_AS = {"eliminated": "eliminated_key", "new_release": "release"}
LegendEntry = tuple[Sequence[Item], Rich]  # a sample, 16 wide around (0, 0), and its meaning


def swatch(role: str) -> list[Item]:
    return [Box(-8, -5, 16, 10, role, 2)]


def stroke(role: str, *, arrow: bool = False) -> list[Item]:
    return [Line(((-8, 0), (8, 0)), role, arrow)]


def legend_scene(keys: Sequence[LegendEntry], width: float) -> Scene:
    """The legend alone, as high as it has to be."""
    height = -room_above(keys, width, 0)
    return scene_of(width, height, legend_of(keys, width, height))


def room_above(keys: Sequence[LegendEntry], width: float, height: float) -> float:
    """The height that is left if every key is listed, so that a new key moves nothing."""
    lines = _places(keys, width)[-1][1] + 1 if keys else 0
    return height - lines * LINE - 3


def in_use(keys: Sequence[LegendEntry], parts: Iterable[Part]) -> list[LegendEntry]:
    """The keys for marks that are among these parts."""
    roles = {part.role for part in parts if not isinstance(part, (Spot, Origin))}
    roles |= {_SAMPLED_AS[role] for role in roles if role in _SAMPLED_AS}
    return [(sample, meaning) for sample, meaning in keys if sample[-1].role in roles]


def with_legend(
    width: float, height: float, parts: Sequence[Part], keys: Sequence[LegendEntry], alt: str
) -> Scene:
    return scene_of(width, height, [*legend_of(in_use(keys, parts), width, height), *parts], alt)


def legend_of(keys: Sequence[LegendEntry], width: float, height: float) -> list[Item]:
    """The legend along the bottom of a figure."""
    above = room_above(keys, width, height)
    items: list[Item] = []
    for (sample, meaning), (x, line) in zip(keys, _places(keys, width)):
        y = above + 3 + (line + 0.5) * LINE
        items += [moved(item, x + 8, y) for item in sample]
        items.append(Text(x + 20, y, meaning, "muted_text", SMALL, "start"))
    return items


def _places(keys: Sequence[LegendEntry], width: float) -> list[tuple[float, int]]:
    """Where each key begins, and on which line."""
    places = []
    x, line = 2.0, 0
    for _, meaning in keys:
        needed = 20 + width_of(meaning, SMALL)
        if x > 2 and x + needed > width:
            x, line = 2, line + 1
        places.append((x, line))
        x += needed + 9
    return places
