"""A Scene as a Plotly figure, in plain data: a path for each role, and one trace of text.

Plotly's cost is per shape and per trace, so batching is what keeps a step quick.
"""

from typing import Any

from carlier.figures.scene import Scene, Text
from carlier.figures.theme import FONT, LIGHT, STYLES, Palette, Style
from carlier.messages import html
from carlier.render.outlines import outlines

_POSITION = {"start": "middle right", "middle": "middle center", "end": "middle left"}
_CLEAR = "rgba(0,0,0,0)"
_DROP = 0.1  # Plotly sets text this share of its size higher than a Scene means


def to_plotly(scene: Scene, palette: Palette = LIGHT) -> dict[str, Any]:
    hidden = {"visible": False, "fixedrange": True}
    return {
        "data": [_texts(scene.texts, palette)],
        "layout": {
            "width": scene.width,
            "height": scene.height,
            "margin": {"l": 0, "r": 0, "t": 0, "b": 0},
            "xaxis": {**hidden, "range": [0, scene.width]},
            "yaxis": {**hidden, "range": [scene.height, 0]},
            "shapes": _shapes(scene, palette),
            "font": {"family": FONT},
            "paper_bgcolor": _CLEAR,
            "plot_bgcolor": _CLEAR,
            "showlegend": False,
        },
    }


def _shapes(scene: Scene, palette: Palette) -> list[dict[str, Any]]:
    paths: dict[tuple[str, Style], list[str]] = {}
    for item in scene.items:
        if not isinstance(item, Text):
            for name, style, points, closed in outlines(item, scene.pen):
                path = "L".join([f"{x:.1f},{y:.1f}" for x, y in points])
                paths.setdefault((name, style), []).append(f"M{path}Z" if closed else f"M{path}")
    return [
        {
            "type": "path",
            "name": name,
            "path": "".join(parts),
            "layer": "below",
            "fillrule": "nonzero",
            "fillcolor": palette[style.fill] if style.fill else _CLEAR,
            "line": {
                "color": palette[style.stroke] if style.stroke else _CLEAR,
                "width": style.width * scene.pen,
                "dash": ",".join(f"{length * scene.pen:g}px" for length in style.dash) or "solid",
            },
        }
        for (name, style), parts in paths.items()
    ]


def _texts(texts: list[Text], palette: Palette) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "text",
        "hoverinfo": "skip",
        "x": [round(text.x, 1) for text in texts],
        "y": [round(text.y + _DROP * text.size, 1) for text in texts],
        "text": [f"<b>{html(t.text)}</b>" if t.bold else html(t.text) for t in texts],
        "textposition": [_POSITION[text.anchor] for text in texts],
        "textfont": {
            "size": [round(text.size, 1) for text in texts],
            "color": [palette[STYLES[text.role].fill or "ink"] for text in texts],
        },
    }
