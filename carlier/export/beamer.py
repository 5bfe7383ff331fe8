"""Slides as a Beamer deck for pdfLaTeX, LuaLaTeX or XeLaTeX."""

from collections.abc import Iterable

from carlier.export.slides import OURS, Slide
from carlier.figures.scene import Page, flattened
from carlier.figures.theme import Palette
from carlier.messages import literal
from carlier.render.to_tikz import PREAMBLE, latex, to_tikz

_SCALE = 0.42  # from the points of our slide to those of Beamer's, which is 160 mm wide
_OPENING = rf"""\documentclass[aspectratio=169]{{beamer}}
{PREAMBLE}\setbeamertemplate{{navigation symbols}}{{}}
\setbeamersize{{text margin left=4mm, text margin right=4mm}}
\setbeamerfont{{frametitle}}{{size=\large, series=\bfseries}}
\setbeamercolor{{frametitle}}{{fg=black}}
\begin{{document}}
"""


def beamer(slides: Iterable[Slide], palette: Palette) -> bytes:
    frames = (_frame(slide, palette) for slide in slides)
    return "\n".join([_OPENING, *frames, "\\end{document}\n"]).encode()


def _frame(slide: Slide, palette: Palette) -> str:
    lines = [f"\\begin{{frame}}[t]{{{latex(slide.title or literal(''))}}}"]
    if slide.formulas.centred:
        lines.append("\\centering")
    if slide.figures:
        parts = tuple(p._replace(x=p.x - OURS.left, y=p.y - OURS.top) for p in slide.figures)
        picture = to_tikz(flattened(Page(OURS.width, parts[0].scene.height, parts)), palette)
        lines.append(f"\\resizebox{{0.97\\linewidth}}{{!}}{{%\n{picture}}}\\par\\smallskip")
    if formulas := "\\par\n".join(map(latex, slide.formulas.lines)):
        size = slide.formulas.size * _SCALE
        lines.append(
            f"{{\\fontsize{{{size:.1f}}}{{{size * 1.2:.1f}}}\\selectfont\n{formulas}\\par}}"
        )
    if notes := "\\par\n".join(latex(line, breakable=True) for line in slide.notes):
        lines.append(f"\\note{{{notes}}}")
    return "\n".join([*lines, "\\end{frame}\n"])
