"""Slides as a Beamer deck for pdfLaTeX, LuaLaTeX or XeLaTeX."""

from collections.abc import Iterable

from carlier.export.slides import OURS, Slide, body_of
from carlier.figures.scene import Page, flattened
from carlier.figures.theme import Palette
from carlier.messages import literal
from carlier.render.to_tikz import PREAMBLE, latex, resize_command, to_tikz

_OPENING = rf"""\documentclass[aspectratio=169]{{beamer}}
{PREAMBLE}\setbeamertemplate{{navigation symbols}}{{}}
\setbeamersize{{text margin left=4mm, text margin right=4mm}}
\setbeamerfont{{frametitle}}{{size=\large, series=\bfseries}}
\begin{{document}}
"""


def beamer(slides: Iterable[Slide], palette: Palette) -> bytes:
    frames = (_frame(slide, palette) for slide in slides)
    return "\n".join([_OPENING, *frames, "\\end{document}\n"]).encode()


def _frame(slide: Slide, palette: Palette) -> str:
    """The figure and the formulas are one picture, so that the frame fits any theme."""
    parts = tuple(p._replace(x=p.x - OURS.left, y=p.y - OURS.top) for p in body_of(slide))
    body = flattened(Page(OURS.width, OURS.height, parts))
    notes = "\\par\n".join(latex(line, breakable=True) for line in slide.notes)
    lines = [
        f"\\begin{{frame}}{{{latex(slide.title or literal(''), breakable=True)}}}",
        "\\centering",
        f"{resize_command(body, 0.8)}{{%\n{to_tikz(body, palette)}}}",
        f"\\note{{{notes}}}",
        "\\end{frame}\n",
    ]
    return "\n".join(lines)
