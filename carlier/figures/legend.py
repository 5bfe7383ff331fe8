"""A legend: small samples with their meanings, flowed into lines."""

from collections.abc import Iterable, Sequence

from carlier.figures.scene import Box, Item, Line, Origin, Part, Scene, Spot, Text, moved, scene_of
from carlier.figures.text_layout import SMALL, width_of
from carlier.messages import Rich

LINE = 15
_SAMPLED_AS = {"eliminated": "eliminated_key", "new_release": "release"}
LegendEntry = tuple[
    Sequence[Item], Rich
]  # a sample, drawn around (0, 0) and 16 wide, and its meaning


def swatch(role: str) -> list[Item]:
    return [Box(-8, -5, 16, 10, role, 2)]


def stroke(role: str, *, arrow: bool = False) -> list[Item]:
    return [Line(((-8, 0), (8, 0)), role, arrow)]


def legend_scene(keys: Sequence[LegendEntry], width: float) -> Scene:
    """The legend alone, as high as it has to be."""
    height = -legend_of(keys, width, 0)[1]
    return scene_of(width, height, legend_of(keys, width, height)[0])


def room_above(keys: Sequence[LegendEntry], width: float, height: float) -> float:
    """The height that is left if every key is listed, so that a new key moves nothing."""
    return legend_of(keys, width, height)[1]


def in_use(keys: Sequence[LegendEntry], parts: Iterable[Part]) -> list[LegendEntry]:
    """The keys for marks that are among these parts."""
    roles = {part.role for part in parts if not isinstance(part, Spot | Origin)}
    roles |= {_SAMPLED_AS[role] for role in roles if role in _SAMPLED_AS}
    return [(sample, meaning) for sample, meaning in keys if sample[-1].role in roles]


def with_legend(
    parts: Sequence[Part], keys: Sequence[LegendEntry], width: float, height: float
) -> list[Part]:
    return [*legend_of(in_use(keys, parts), width, height)[0], *parts]


def legend_of(keys: Sequence[LegendEntry], width: float, height: float) -> tuple[list[Item], float]:
    """The legend along the bottom of a figure, and the height left above it."""
    items: list[Item] = []
    x, line = 2.0, 0
    for sample, meaning in keys:
        needed = 20 + width_of(meaning, SMALL)
        if x > 2 and x + needed > width:
            x, line = 2, line + 1
        items += [moved(item, x + 8, line * LINE) for item in sample]
        items.append(Text(x + 20, line * LINE, meaning, "muted_text", SMALL, "start"))
        x += needed + 9
    top = height - (line + 1) * LINE if keys else height
    return [moved(item, 0, top + LINE / 2) for item in items], top - 3
