"""Slides as a Beamer deck for pdflatex."""

from collections.abc import Iterable

from carlier.export.slides import FIGURES_TOP, MARGIN, WIDTH, Slide
from carlier.figures.scene import Page, flattened
from carlier.figures.theme import Palette
from carlier.messages import literal
from carlier.render.to_tikz import PREAMBLE, latex, to_tikz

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
    parts = tuple(p._replace(x=p.x - MARGIN, y=p.y - FIGURES_TOP) for p in slide.figures)
    figures = flattened(Page(WIDTH - 2 * MARGIN, parts[0].scene.height, parts))
    formulas = "\\par\n".join(latex(line) for line in slide.formulas)
    notes = "\\par\n".join(latex(line, breakable=True) for line in slide.notes)
    return (
        f"\\begin{{frame}}[t]{{{latex(slide.title or literal(''))}}}\n\\centering\n"
        f"\\resizebox{{0.97\\linewidth}}{{!}}{{%\n{to_tikz(figures, palette)}}}\\par\\smallskip\n"
        f"{{\\scriptsize\n{formulas}\\par}}\n\\note{{{notes}}}\n\\end{{frame}}\n"
    )
