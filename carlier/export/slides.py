"""A step as a 16:9 slide: the Gantt chart on the left, one more figure on the right."""

from dataclasses import dataclass

from carlier.figures.lettering import clipped, fitted, wrapped
from carlier.figures.of_step import PLAIN, View, figures_of
from carlier.figures.scene import Page, Placed, Text, scaled, scene_of
from carlier.figures.table import data_table
from carlier.lesson.explain import explain
from carlier.lesson.methods import lesson_of, words_at
from carlier.messages import Rich, Words, join, plain
from carlier.run.steps import Step

WIDTH, HEIGHT = 960, 540  # points: PowerPoint's own widescreen slide
MARGIN, FIGURES_TOP, FORMULAS_TOP = 16, 58, 456
TITLE_SIZE, FORMULA_SIZE = 26, 19
_ZOOM = 1.26  # takes a figure's smallest text past 12 pt in every format
_LEFT, _RIGHT = (385, 310), (345, 310)
_LINES = 3


@dataclass(frozen=True)
class Slide:
    title: Rich | None
    figures: tuple[Placed, ...]
    formulas: tuple[Rich, ...]
    notes: tuple[Rich, ...]


def slide_of(step: Step, words: Words, view: View = PLAIN) -> Slide:
    second = "graph" if step.kind in lesson_of(step).with_graph else "tree"
    left, right = figures_of(step, words, {"gantt": _LEFT, second: _RIGHT}, view).values()
    if step.phase == "start":
        right = data_table(step.walk.instance, words_at(step, words), *_RIGHT)
    said = explain(step, words)
    room = WIDTH - 2 * MARGIN
    lines = [line for formula in said.formulas for line in wrapped(formula, room, FORMULA_SIZE)]
    if len(lines) > _LINES:
        lines[_LINES - 1] = clipped(join([lines[_LINES - 1], "…"], " "), room, FORMULA_SIZE)
    figures = (
        Placed(scaled(left, _ZOOM), MARGIN, FIGURES_TOP),
        Placed(scaled(right, _ZOOM), WIDTH - MARGIN - right.width * _ZOOM, FIGURES_TOP),
    )
    notes = said.story or (said.text, *said.formulas)
    return Slide(said.title, figures, tuple(lines[:_LINES]), notes)


def page_of(slide: Slide) -> Page:
    """The slide with its words drawn in, for the formats that are only pictures."""
    texts = [
        Text(WIDTH / 2, FORMULAS_TOP + 14 + 25 * k, line, size=FORMULA_SIZE)
        for k, line in enumerate(slide.formulas)
    ]
    if slide.title:
        title = Text(MARGIN, 30, slide.title, size=TITLE_SIZE, anchor="start", bold=True)
        texts.append(fitted(title, WIDTH - 2 * MARGIN))
    words = scene_of(WIDTH, HEIGHT, texts, plain(join(slide.notes, " ")))
    return Page(WIDTH, HEIGHT, (Placed(words), *slide.figures))
