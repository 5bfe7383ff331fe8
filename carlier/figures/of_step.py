"""The figures of a step, by name."""

from dataclasses import dataclass

from carlier.figures.charts import bounds
from carlier.figures.gantt import gantt
from carlier.figures.graph import graph
from carlier.figures.scene import Scene
from carlier.figures.tree.pane import folded, tree
from carlier.figures.tree.plans import Wanted
from carlier.lesson.methods import words_at
from carlier.messages import Words
from carlier.model import one_of
from carlier.run.board import Board
from carlier.run.step_board import board_of
from carlier.run.steps import Step

FIGURES = ("gantt", "graph", "tree", "bounds")
Size = tuple[float, float]


@dataclass(frozen=True)
class View:
    """Choices that change the figures, but not the run."""

    pairs: bool = False  # every undecided pair in the graph
    third: bool = False  # the always-eliminated third child in the tree
    legend: bool = True
    folded: bool = False  # a large tree as the few nodes around the current one


PLAIN = View()


def figures_of(
    step: Step,
    words: Words,
    sizes: dict[str, Size],
    view: View = PLAIN,
    *,
    board: Board | None = None,
) -> dict[str, Scene]:
    """The figures named in `sizes`, each laid out for its size. Give the board if it is at hand."""
    board, words = board or board_of(step), words_at(step, words)
    return {name: _figure(name, step, board, words, size, view) for name, size in sizes.items()}


def _figure(name: str, step: Step, board: Board, words: Words, size: Size, view: View) -> Scene:
    one_of("figure", name, FIGURES)
    if name == "gantt":
        return gantt(board, words, *size, legend=view.legend)
    if name == "graph":
        return graph(board, words, *size, legend=view.legend, pairs=view.pairs)
    if name == "tree" and view.folded:
        return folded(step, words, *size, legend=view.legend, third=view.third)
    if name == "tree":
        return tree(step, words, *size, legend=view.legend, wanted=Wanted(third=view.third))
    return bounds(step, words, *size, legend=view.legend)
