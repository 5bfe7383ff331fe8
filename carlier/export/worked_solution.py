"""The worked solution of an exercise, for the key and for the quiz."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from carlier.figures.scene import Page, Placed, Scene, flattened
from carlier.figures.step_figures import FigureOptions, figures_of
from carlier.lesson.explain import explain, name_of_step, place_of, title_of
from carlier.lesson.notation import IN_FULL
from carlier.messages import Rich, Words, join
from carlier.run.run import Run
from carlier.run.steps import Step, end_of, steps_between
from carlier.solver.events import Branching, Restored

WIDTH = 757  # of two figures side by side


class SolutionPart(NamedTuple):
    title: Rich
    figures: Scene
    lines: list[Rich]


def answer_of(run: Run, words: Words) -> Rich:
    return join(explain(end_of(run, len(run) + 1), words).formulas, ",   ")


def parts_of(run: Run, words: Words) -> Iterator[SolutionPart]:
    """One for each iteration, and one for the result."""
    for k in range(1, len(run) + 1):
        lines = [line for step in steps_between(run, k, k) for line in _working(step, words)]
        end = end_of(run, k)
        figures = _figures(end, words, {"gantt": 410, "graph": 340})
        yield SolutionPart(place_of(end, words), figures, lines)
    end = end_of(run, len(run) + 1)
    yield SolutionPart(title_of(end, words), _figures(end, words, {"gantt": 330, "tree": 420}), [])


def _working(step: Step, words: Words) -> Sequence[Rich]:
    said = explain(step, words, IN_FULL)
    if step.phase == "close":
        return [said.text]
    if isinstance(step.event, Restored):
        return [join([name_of_step(step, words), *said.formulas], ":  ")]
    if isinstance(child := step.event, Branching):
        fate = words("tree.state.a_priori" if child.a_priori else "tree.state.open")
        change, bound = said.formulas
        return [join([child.node.name, change], ":  "), join([bound, fate], ":  ")]
    if not said.formulas:
        return []
    apart = step.phase in ("interference", "tests")
    return said.formulas if apart else [join(said.formulas, ";   ")]


def _figures(step: Step, words: Words, widths: dict[str, float]) -> Scene:
    height = max(
        34 * step.run.instance.n + 25,
        18 * step.run.instance.n + 190,  # the Gantt chart's other rows and its legend
        60 * len(step.run) + 70 if step.phase == "result" else 0,
        200,
    )
    sizes = {name: (width, float(height)) for name, width in widths.items()}
    left, right = figures_of(step, words, sizes, FigureOptions(every_job=True)).values()
    return flattened(Page(WIDTH, height + 6, (Placed(left), Placed(right, WIDTH - right.width))))
