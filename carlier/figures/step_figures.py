"""The figures of a step, by name."""

from collections.abc import Mapping
from dataclasses import dataclass

from carlier.figures.gantt import gantt
from carlier.figures.graph import graph
from carlier.figures.line_charts import bounds
from carlier.figures.scene import Scene
from carlier.figures.tree.fitted_tree import folded, tree
from carlier.figures.tree.stable_layout import TreeOptions
from carlier.lesson.methods import snapshot_of, words_at
from carlier.messages import Words
from carlier.model import one_of
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step

FIGURES = ("gantt", "graph", "tree", "bounds")
Size = tuple[float, float]


@dataclass(frozen=True)
class FigureOptions:
    """Choices that change the figures, but not the run."""

    pairs: bool = False  # every undecided pair in the graph
    third: bool = False  # the always-eliminated third child in the tree
    legend: bool = True
    folded: bool = False  # a large tree as the few nodes around the current one
    every_job: bool = False  # no jobs share a row
    steady: bool = False  # the Gantt chart keeps room for a bound's rows, so its own never move


PLAIN = FigureOptions()


def figures_of(
    step: Step,
    words: Words,
    sizes: Mapping[str, Size],
    view: FigureOptions = PLAIN,
    *,
    snapshot: Snapshot | None = None,
) -> dict[str, Scene]:
    """The figures named in `sizes`, each laid out for its size."""
    snapshot, words = snapshot or snapshot_of(step), words_at(step, words)
    return {name: _figure(name, step, snapshot, words, size, view) for name, size in sizes.items()}


def _figure(
    name: str, step: Step, snapshot: Snapshot, words: Words, size: Size, view: FigureOptions
) -> Scene:
    one_of("figure", name, FIGURES)
    legend, every_job = view.legend, view.every_job
    if name == "gantt":
        return gantt(snapshot, words, *size, legend=legend, every_job=every_job, steady=view.steady)
    if name == "graph":
        return graph(snapshot, words, *size, legend=legend, every_job=every_job, pairs=view.pairs)
    if name == "tree" and view.folded:
        return folded(step, words, *size, legend=legend, third=view.third)
    if name == "tree":
        return tree(step, words, *size, legend=legend, wanted=TreeOptions(third=view.third))
    return bounds(step, words, *size, legend=legend)
