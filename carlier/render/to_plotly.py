"""A Scene as a Plotly figure, in plain data: a path for each role, and one trace of text.

Plotly's cost is per shape and per trace, so batching is what keeps a step quick.
"""

from collections import defaultdict
from functools import lru_cache
from typing import Any

from carlier.figures.scene import Scene, Shape, Text
from carlier.figures.theme import FONT, LIGHT, STYLES, Palette, Style
from carlier.messages import html
from carlier.render.outlines import outlines

_POSITION = {"start": "middle right", "middle": "middle center", "end": "middle left"}
_CLEAR = "rgba(0,0,0,0)"
_Look = tuple[str, Style, bool]  # a role, its style, and whether it is faint
_Stroke = tuple[str, str]  # its key and its path
_FAINT = 0.3  # opacity
_DROP = 0.1  # Plotly sets text this share of its size higher than a Scene means


def to_plotly(scene: Scene, palette: Palette = LIGHT, *, keys: bool = False) -> dict[str, Any]:
    """With `keys`, it also has what the player needs to move the items, which Plotly ignores."""
    hidden = {"visible": False, "fixedrange": True}
    batches = _batches(scene)
    figure: dict[str, Any] = {
        "data": [_texts(scene.texts, scene.faint, palette)],
        "layout": {
            "width": scene.width,
            "height": scene.height,
            "margin": {"l": 0, "r": 0, "t": 0, "b": 0},
            "xaxis": {**hidden, "range": [0, scene.width]},
            "yaxis": {**hidden, "range": [scene.height, 0]},
            "shapes": [_shape(look, batches[look], scene.pen, palette) for look in batches],
            "font": {"family": FONT},
            "paper_bgcolor": _CLEAR,
            "plot_bgcolor": _CLEAR,
            "showlegend": False,
        },
    }
    if keys:
        figure["keys"] = {
            "strokes": [[key for key, _ in strokes] for strokes in batches.values()],
            "texts": [text.key for text in scene.texts],
            "origins": {key: [to_tenths(x), to_tenths(y)] for key, (x, y) in scene.origins},
        }
    return figure


@lru_cache(maxsize=16384, typed=True)  # rounding is slow, and most coordinates come again
def to_tenths(value: float) -> float:
    return round(value, 1) + 0  # never -0.0, which the cache takes for 0.0


def _batches(scene: Scene) -> dict[_Look, list[_Stroke]]:
    batches: dict[_Look, list[_Stroke]] = defaultdict(list)
    for item in scene.items:
        if not isinstance(item, Text):
            for look, stroke in _strokes(item, scene.pen, item.key in scene.faint):
                batches[look].append(stroke)
    return batches


@lru_cache(maxsize=8192)  # most shapes stay where they are from step to step
def _strokes(shape: Shape, pen: float, is_faint: bool) -> list[tuple[_Look, _Stroke]]:
    strokes = []
    for name, style, points, closed in outlines(shape, pen):
        path = "M" + "L".join([f"{x:.1f},{y:.1f}" for x, y in points]) + ("Z" if closed else "")
        key = shape.key if name == shape.role or not shape.key else f"{shape.key}.head"
        strokes.append(((name, style, is_faint and name != "backing"), (key, path)))
    return strokes


def _shape(look: _Look, strokes: list[_Stroke], pen: float, palette: Palette) -> dict[str, Any]:
    name, style, is_faint = look
    return {
        "type": "path",
        "name": name,
        "path": "".join([path for _, path in strokes]),
        "layer": "below",
        "opacity": _FAINT if is_faint else 1,
        "fillrule": "nonzero",
        "fillcolor": palette[style.fill] if style.fill else _CLEAR,
        "line": {
            "color": palette[style.stroke] if style.stroke else _CLEAR,
            "width": style.width * pen,
            "dash": ",".join(f"{length * pen:g}px" for length in style.dash) or "solid",
        },
    }


def _texts(texts: list[Text], faint: frozenset[str], palette: Palette) -> dict[str, Any]:
    def colour(text: Text) -> str:
        return palette["rule" if text.key in faint else STYLES[text.role].fill or "ink"]

    return {
        "type": "scatter",
        "mode": "text",
        "hoverinfo": "skip",
        "x": [to_tenths(text.x) for text in texts],
        "y": [to_tenths(text.y + _DROP * text.size) for text in texts],
        "text": [f"<b>{html(t.text)}</b>" if t.bold else html(t.text) for t in texts],
        "textposition": [_POSITION[text.anchor] for text in texts],
        "textfont": {
            "size": [to_tenths(text.size) for text in texts],
            "color": [colour(text) for text in texts],
        },
    }
