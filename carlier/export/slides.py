"""A step as one slide: a title that states its result, a figure, and at most two formulas.

The text keeps its size and detail gives way. The speaker's notes have the sentences, and every
formula and list in full.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from carlier.figures.scene import Page, Placed, Text, scaled, scene_of
from carlier.figures.step_figures import PLAIN, FigureOptions, Size, figures_of
from carlier.figures.table import data_table
from carlier.figures.text_layout import SMALL, fitted, wrapped
from carlier.instances.writers import columns_of
from carlier.lesson.explain import explain, headline_of
from carlier.lesson.methods import lesson_of, words_at
from carlier.lesson.notation import IN_FULL, listed
from carlier.lesson.outline import outline_of
from carlier.messages import Rich, Words, join, maths, plain, unkeyed
from carlier.run.steps import Step

WIDTH, HEIGHT = 960, 540  # points: PowerPoint's own widescreen slide
MARGIN, TITLE_SIZE = 16, 30
PITCH = 1.25  # of the formulas' lines, as a share of their size
MOST_LINES, MOST_WORDS = 2, 30  # under the figure
# In points, on a slide of that height. The PDF's font is set at 0.88 of a size, so the larger
# sizes give 16 and 18 pt in every format. A template with less room gets down to the smaller.
FIGURE_TEXT, FORMULA_TEXT = (14, 18.2), (18, 21)
_ROOMY, _SMALLEST = (480, 240), (330, 170)  # a figure's box, before it is scaled to the slide
_LIST_LENGTHS = (12, 7, 4)  # tried in turn, until the first formula fits on a line
_GANTT_SHARE, _GAP = 0.56, 8


class Area(NamedTuple):
    """The part of a slide that is ours to fill, in points."""

    left: float
    top: float
    width: float
    height: float
    unit: float = 1  # the slide's height, as a share of the usual one

    @property
    def formula_size(self) -> float:
        return FORMULA_TEXT[self.height >= 420 * self.unit] * self.unit

    @property
    def figure_height(self) -> float:
        return max(1, self.height - (MOST_LINES * PITCH + 0.3) * self.formula_size)

    @property
    def zoom(self) -> float:
        """How much a figure is enlarged. Its text is too small only in a cramped area."""
        least, most = (size * self.unit / SMALL for size in FIGURE_TEXT)
        wanted = min(most, max(least, self._zoom_for(_ROOMY)))
        return min(wanted, self._zoom_for(_SMALLEST))

    @property
    def text_size(self) -> float:
        """Of the smallest text in a figure, as on a slide of the usual height."""
        return round(self.zoom * SMALL / self.unit, 1)

    @property
    def is_readable(self) -> bool:
        return self.text_size >= FIGURE_TEXT[0]

    def _zoom_for(self, size: Size) -> float:
        return min(self.width / size[0], self.figure_height / size[1])


OURS = Area(MARGIN, 62, WIDTH - 2 * MARGIN, 470)


@dataclass(frozen=True)
class Slide:
    title: Rich | None
    figures: tuple[Placed, ...]
    formulas: tuple[Rich, ...] = ()  # a line each
    notes: tuple[Rich, ...] = ()
    section: str = ""  # its iteration, for the PDF's bookmarks


def slide_of(
    step: Step, words: Words, view: FigureOptions = PLAIN, area: Area = OURS, *, by: str = "step"
) -> Slide:
    """With by="iteration" the slide stands for a whole iteration, and has two figures."""
    whole, words = explain(step, words, IN_FULL), words_at(step, words)
    notes = [whole.text, *whole.formulas]
    if step.phase == "start":
        columns = columns_of(step.run.instance).items()
        notes += [maths("<x> = (<all>)", x=x, all=listed(row, IN_FULL)) for x, row in columns]
    if step.phase == "close":
        reached = (line for line in outline_of(step, words) if line.result)
        notes += [unkeyed(join([line.name, line.result], ": ")) for line in reached]
    section = words("slide.iteration", k=step.iteration) if step.working else whole.title
    figures, formulas = _figures(step, words, view, area, by), _formulas(step, words, area)
    return Slide(headline_of(step, words), figures, formulas, tuple(notes), plain(section))


def _figures(
    step: Step, words: Words, view: FigureOptions, area: Area, by: str
) -> tuple[Placed, ...]:
    width, height = area.width / area.zoom, area.figure_height / area.zoom
    view = replace(view, steady=step.run.options.edge_finding)  # only it shows a bound's rows
    if step.phase == "start":
        scenes = [data_table(step.run.instance, words, width, height)]
    elif by == "iteration" and width >= _ROOMY[0]:
        left = width * _GANTT_SHARE
        sizes = {"gantt": (left, height), "tree": (width - left - _GAP, height)}
        scenes = list(figures_of(step, words, sizes, replace(view, legend=False)).values())
    else:
        name = lesson_of(step).slide_figures.get(step.kind, "gantt")
        scenes = [figures_of(step, words, {name: (width, height)}, view)[name]]
    lefts = (0, width - scenes[-1].width)
    return tuple(
        Placed(scaled(scene, area.zoom), area.left + left * area.zoom, area.top)
        for scene, left in zip(scenes, lefts)
    )


def _formulas(step: Step, words: Words, area: Area) -> tuple[Rich, ...]:
    """The most important ones that fit, with their lists shortened as far as need be."""
    formulas: Sequence[Rich] = ()
    for longest in _LIST_LENGTHS:
        explained = explain(step, words, longest)
        formulas = explained.formulas or [explained.text]
        if len(wrapped(formulas[0], area.width, area.formula_size)) == 1:
            break
    lines: list[Rich] = []
    for formula in formulas[:MOST_LINES]:
        longer = lines + wrapped(formula, area.width, area.formula_size)
        if len(longer) <= MOST_LINES and len(plain(join(longer, " ")).split()) <= MOST_WORDS:
            lines = longer
    return tuple(lines)


def formulas_top(area: Area) -> float:
    return area.top + area.height - MOST_LINES * PITCH * area.formula_size


def body_of(slide: Slide) -> tuple[Placed, ...]:
    """The figures of one of our own slides, and its formulas drawn as one more."""
    size = OURS.formula_size
    lines = [
        Text(OURS.width / 2, size * PITCH * (k + 0.5), line, size=size)
        for k, line in enumerate(slide.formulas)
    ]
    formulas = scene_of(OURS.width, MOST_LINES * PITCH * size, lines)
    return (*slide.figures, Placed(formulas, OURS.left, formulas_top(OURS)))


def page_of(slide: Slide) -> Page:
    """One of our own slides with its title drawn in, for the formats that are only pictures."""
    notes = plain(join(slide.notes, "\n"))
    title = Text(MARGIN, 32, slide.title or Rich(), size=TITLE_SIZE, anchor="start", bold=True)
    heading = scene_of(WIDTH, HEIGHT, [fitted(title, OURS.width)], notes)
    return Page(WIDTH, HEIGHT, (Placed(heading), *body_of(slide)), slide.section, notes)
