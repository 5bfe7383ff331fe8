"""The colours and line styles of the figures, in the light, dark and black-and-white palettes.

The marks are Okabe and Ito's colours, which readers with any common colour blindness tell apart.
"""

from typing import NamedTuple

FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"
# How painters set text, as shares of its size.
BASELINE = 0.35  # below the text's y
SCRIPT_SIZE = 0.7
SCRIPT_DROP = {"": 0.0, "sub": 0.22, "sup": -0.4}

# colour: (light, dark, print). No two colours share a light value, so that a page can swap them.
_COLOURS = {
    "paper": ("#ffffff", "#11161d", "#ffffff"),
    "ink": ("#1c2530", "#e9edf2", "#000000"),
    "muted": ("#566270", "#a7b1bd", "#444444"),
    "rule": ("#98a3b0", "#66717f", "#8c8c8c"),
    "faint": ("#e8ecf0", "#252d38", "#e8e8e8"),
    "panel": ("#f3f5f8", "#1b222c", "#f6f6f6"),
    "job": ("#dbe2ea", "#3b4756", "#ffffff"),
    "path": ("#f7ea7c", "#e6d75c", "#ececec"),
    "c": ("#f0a020", "#f0a020", "#969696"),
    "K": ("#7cc4ee", "#6dbbea", "#cdcdcd"),
    "mark_ink": ("#10161d", "#10161d", "#000000"),
    "blue": ("#0b66a3", "#7cc4ef", "#000000"),
    "red": ("#b84500", "#ff9a62", "#000000"),
    "green": ("#00734f", "#4fd1a5", "#000000"),
    "purple": ("#a03a78", "#ef9fcd", "#000000"),
    "pale_green": ("#d8f2e7", "#17453a", "#ffffff"),
    "pale_red": ("#fbe5d9", "#4b2c1e", "#ffffff"),
}
Palette = dict[str, str]
LIGHT, DARK, PRINT = ({name: hues[k] for name, hues in _COLOURS.items()} for k in range(3))


class Style(NamedTuple):
    layer: int  # higher layers are painted later
    fill: str | None = None  # for text, its colour
    stroke: str | None = None
    width: float = 1
    dash: tuple[float, ...] = ()  # the lengths of a dash and a gap


_SERIES = ("red", "blue", "green", "purple")
_DASH, _FINE_DASH = (4.0, 3.0), (2.0, 1.4)
STYLES = {
    # behind everything
    "paper": Style(0, "paper"),
    "argument": Style(0, "panel"),
    "grid": Style(1, None, "faint"),
    "axis": Style(2, None, "rule"),
    "K_outline": Style(3, None, "blue", 1.6),
    # lines
    "undecided": Style(4, None, "muted", 0.9, dash=_DASH),
    "arc": Style(5, None, "rule", 1.1),
    "waiting": Style(6, None, "faint", 3),
    "tail": Style(7, None, "muted", 1.2),
    "edge": Style(8, None, "muted", 1.3),
    "eliminated_edge": Style(9, None, "muted", 1.3, dash=_DASH),
    "eliminated_key": Style(9, None, "muted", 1.3, dash=_DASH),
    "twig": Style(8, None, "rule", 0.9),
    "eliminated_twig": Style(9, None, "muted", 0.9, dash=_FINE_DASH),
    "path_edge": Style(9, None, "blue", 2.2),
    "best_leader": Style(9, None, "c", 1.6),
    "cmax": Style(10, None, "ink", 1.3),
    "ub": Style(11, None, "red", 1.8),
    "lb": Style(12, None, "green", 1.8, dash=_DASH),
    "now": Style(13, None, "blue", 1.8),
    "slack": Style(7, None, "rule", 1, dash=_FINE_DASH),
    "critical_arc": Style(14, None, "ink", 2.6),
    "fixed": Style(15, None, "purple", 1.6),
    "changed": Style(16, None, "purple", 2.4),
    # jobs
    "unscheduled": Style(20, "paper", "rule"),
    "ready": Style(21, "pale_green", "green", 1.8),
    "job": Style(22, "job", "muted", 0.7),
    "critical": Style(23, "path", "mark_ink", 1.1),
    "K": Style(24, "K", "mark_ink", 1.1),
    "c": Style(25, "c", "mark_ink", 1.6),
    "placed": Style(24, "K", "mark_ink", 1.1),
    "tried": Style(25, "c", "mark_ink", 1.6),
    # nodes of the tree
    "folded": Style(30, "paper", "rule"),
    "current": Style(31, None, "blue", 2.8),
    "open": Style(32, "paper", "ink", 1.3),
    "branched": Style(33, "faint", "muted", 1),
    "bound": Style(34, "pale_red", "red", 1.1),
    "no_c": Style(35, "pale_green", "green", 1.1),
    "eliminated": Style(36, "paper", "muted", 1.3, dash=_DASH),
    "finished": Style(28, "job", "muted", 0.7),
    "unfinished": Style(29, "paper", "ink", 0.9),
    "open_mark": Style(32, "paper", "ink", 1.1),
    "branched_mark": Style(33, "muted"),
    "bound_mark": Style(34, "red"),
    "no_c_mark": Style(35, "green"),
    "eliminated_mark": Style(36, "paper", "muted", 1, dash=_FINE_DASH),
    "current_mark": Style(37, None, "blue", 2),
    # small marks
    "badge": Style(40, "paper", "muted", 0.8),
    "cross": Style(41, None, "red", 1.6),
    "tick": Style(42, None, "green", 1.6),
    "best": Style(43, "c", "mark_ink", 0.8),
    "late": Style(43, None, "red", 2.6),
    "due": Style(43, None, "red", 1.8),
    "release": Style(44, "muted"),
    "old_release": Style(45, "paper", "purple"),
    "new_release": Style(46, "purple"),
    **{f"series_{k}": Style(47 + 2 * k, None, hue, 1.8) for k, hue in enumerate(_SERIES)},
    **{f"series_{k}_mark": Style(48 + 2 * k, hue, hue, 1.8) for k, hue in enumerate(_SERIES)},
    "backing": Style(60, "paper"),
    "panel_backing": Style(60, "panel"),
    # text
    **{
        f"{hue}_text": Style(70, hue)
        for hue in ("ink", "muted", "mark_ink", "blue", "red", "green", "purple")
    },
}


def rgb_of(hue: str) -> tuple[float, float, float]:
    """
    >>> rgb_of("#ff0033")
    (1.0, 0.0, 0.2)
    """
    red, green, blue = bytes.fromhex(hue.removeprefix("#"))
    return red / 255, green / 255, blue / 255
