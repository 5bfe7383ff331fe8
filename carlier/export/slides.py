"""A step as slides: the Gantt chart on the left, one more figure on the right, formulas below.

Nothing is left out. What has no room there continues on further slides.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from carlier.figures.scene import Anchor, Page, Placed, Text, scaled, scene_of
from carlier.figures.step_figures import PLAIN, FigureOptions, figures_of
from carlier.figures.table import data_table, rows_in
from carlier.figures.text_layout import fitted, wrapped
from carlier.lesson.explain import explain
from carlier.lesson.methods import lesson_of, words_at
from carlier.lesson.notation import IN_FULL
from carlier.lesson.outline import outline_of
from carlier.messages import Rich, Words, join, plain, unkeyed
from carlier.run.steps import Step

WIDTH, HEIGHT = 960, 540  # points: PowerPoint's own widescreen slide
MARGIN, TITLE_SIZE = 16, 26
PITCH = 1.3  # of the formulas' lines, as a share of their size
_WIDEST, _NARROWEST = 736.5, 600  # the two figures together, before they are scaled to the slide
_LOWEST = 360  # and their height with the formulas, in which seven jobs need no folding
_GANTT_SHARE, _GAP = 0.523, 6.5
_FORMULAS = 63  # the height under the figures
_SIZES = {3: 15.1, 4: 12}  # of the formulas, by the most lines that then fit


class Area(NamedTuple):
    """The part of a slide that is ours to fill, in points."""

    left: float
    top: float
    width: float
    height: float
    unit: float = 1  # the slide's height, as a share of the usual one

    @property
    def zoom(self) -> float:
        """On our own slide, it takes a figure's smallest text past 12 pt in every format."""
        across = min(_WIDEST, max(_NARROWEST, self.width / self.unit / 1.26))
        return min(self.width / across, self.height / _LOWEST)


OURS = Area(MARGIN, 58, WIDTH - 2 * MARGIN, 476)


@dataclass(frozen=True)
class Formulas:
    lines: tuple[Rich, ...] = ()
    top: float = 0
    size: float = 0
    centred: bool = True


@dataclass(frozen=True)
class Slide:
    title: Rich | None
    figures: tuple[Placed, ...]
    formulas: Formulas
    notes: tuple[Rich, ...]


def slides_of(
    step: Step, words: Words, view: FigureOptions = PLAIN, area: Area = OURS
) -> Iterator[Slide]:
    said, words, zoom = explain(step, words, IN_FULL), words_at(step, words), area.zoom
    width, height = area.width / zoom, area.height / zoom - _FORMULAS - 5
    sizes = (width * _GANTT_SHARE, height), (width * (1 - _GANTT_SHARE) - _GAP, height)
    second = "graph" if step.kind in lesson_of(step).with_graph else "tree"
    left, right = figures_of(step, words, {"gantt": sizes[0], second: sizes[1]}, view).values()
    instance, tabled = step.run.instance, step.run.instance.jobs[: rows_in(height)]
    if step.phase == "start":
        right = data_table(instance, tabled, words, *sizes[1])
    figures = (
        Placed(scaled(left, zoom), area.left, area.top),
        Placed(scaled(right, zoom), area.left + area.width - right.width * zoom, area.top),
    )
    reached = [line for line in outline_of(step, words) if line.result] if not said.formulas else []
    summary = [unkeyed(join([line.name, line.result], ": ")) for line in reached]
    size, lines, later = _fitted(said.formulas or [join(summary, ";  ")], width)
    formulas = Formulas(tuple(lines), area.top + (height + 5) * zoom, size * zoom)
    yield Slide(said.title, figures, formulas, (said.text, *said.formulas, *summary))

    title = words("slide.continued", title=said.title)
    most = int(area.height / (size * zoom * PITCH))
    for k in range(0, len(later), most):
        yield Slide(
            title,
            (),
            Formulas(tuple(later[k : k + most]), area.top, size * zoom, centred=False),
            (),
        )
    if step.phase == "start":
        for tables in _tables(step, instance.jobs[len(tabled) :], words, area):
            yield Slide(title, tables, Formulas(), ())


def _fitted(formulas: Sequence[Rich], width: float) -> tuple[float, list[Rich], list[Rich]]:
    """The size, the lines that go under the figures, and the others. No formula is divided."""
    for most, size in _SIZES.items():
        lines = [line for formula in formulas for line in wrapped(formula, width, size)]
        if len(lines) <= most:
            return size, lines, []
    most, size = next(iter(_SIZES.items()))
    first: list[Rich] = []
    later: list[Rich] = []
    for formula in formulas:
        lines = wrapped(formula, width, size)
        (later if later or len(first) + len(lines) > most else first).extend(lines)
    return size, first, later


def _tables(step: Step, jobs: range, words: Words, area: Area) -> Iterator[tuple[Placed, ...]]:
    """The rest of the data, in three tables to a slide."""
    zoom, third = area.zoom, area.width / 3
    size = (third / zoom - 2 * _GAP, area.height / zoom)
    rows = rows_in(size[1])
    parts = [jobs[k : k + rows] for k in range(0, len(jobs), rows)]
    for k in range(0, len(parts), 3):
        tables = (data_table(step.run.instance, part, words, *size) for part in parts[k : k + 3])
        yield tuple(
            Placed(scaled(table, zoom), area.left + m * third, area.top)
            for m, table in enumerate(tables)
        )


def page_of(slide: Slide) -> Page:
    """One of our own slides with its words drawn in, for the formats that are only pictures."""
    top, size = slide.formulas.top, slide.formulas.size
    anchor: Anchor = "middle" if slide.formulas.centred else "start"
    x = WIDTH / 2 if slide.formulas.centred else MARGIN
    texts = [
        Text(x, top + size * PITCH * (k + 0.5), line, size=size, anchor=anchor)
        for k, line in enumerate(slide.formulas.lines)
    ]
    if slide.title:
        title = Text(MARGIN, 30, slide.title, size=TITLE_SIZE, anchor="start", bold=True)
        texts.append(fitted(title, WIDTH - 2 * MARGIN))
    words = scene_of(WIDTH, HEIGHT, texts, plain(join(slide.notes, " ")))
    return Page(WIDTH, HEIGHT, (Placed(words), *slide.figures))
