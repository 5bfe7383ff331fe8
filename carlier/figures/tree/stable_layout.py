"""Which nodes to show at a step, and a layout for them that stays put from step to step."""

import math
import threading
from dataclasses import dataclass, field

from cachetools import LRUCache, cached

from carlier.figures.tree.layout import Layout, layout_of
from carlier.figures.tree.node_boxes import BoxLayout, BoxStyle, box_width, fit
from carlier.messages import Words
from carlier.run import tree_view
from carlier.run.siblings import fan_named, has_many
from carlier.run.steps import Step, end_of, step_key
from carlier.run.tree_nodes import TreeNode, node_named
from carlier.run.tree_view import Tree, nodes_of, size_of
from carlier.solver.nodes import Node

WHOLE_UP_TO = 500  # nodes
# A tree is laid out as it will be at the next of these iterations, so that until then nothing
# moves. Each is about a third more than the last.
_HORIZONS = sorted({math.ceil(6 * 1.33**k) for k in range(40)})


@dataclass(frozen=True)
class TreeOptions:
    """Which tree to show."""

    third: bool = False  # with the child that theorem 6.4 always eliminates
    top: str | None = None  # the name of a node, to show only its subtree; or of a fan
    bundled: bool = True  # siblings that are too many to draw share a node
    whole_up_to: int = WHOLE_UP_TO
    branchings: int = 22  # shown of a larger tree, besides the path to the current node
    too_few: int = 2  # nodes, for a triangle to stand for them


WHOLE = TreeOptions()


@dataclass(frozen=True)
class StableLayout:
    """A tree as it will be at a later step, whose layout serves the steps up to it."""

    layout: Layout
    opened: frozenset[str] | None  # the nodes that show their children, unless all do
    widest: tuple[TreeNode, ...]  # the nodes that need the widest boxes
    words: Words
    _boxes: dict[BoxStyle, float] = field(default_factory=dict)

    @property
    def has_summaries(self) -> bool:
        return self.opened is not None or any(node.is_bundle for node in self.widest)

    def box(self, look: BoxStyle) -> float:
        if look not in self._boxes:
            self._boxes[look] = box_width(look, self.widest, self.words)
        return self._boxes[look]

    def fit(self, look: BoxStyle, width: float, height: float) -> BoxLayout:
        return fit(look, self.layout, self.box(look), width, height)


def plans_for(step: Step, words: Words, wanted: TreeOptions) -> list[StableLayout]:
    """The layouts that can serve this step, the one that lasts longest first."""
    run, now = step.run, end_of_iteration(step)
    futures = [now]
    has_bundles = len(run) > 0 and has_many(step, 1)  # which change as their nodes are visited
    if step.foresight and not (wanted.top or has_bundles) and size_of(now) <= wanted.whole_up_to:
        horizon = len(run) if run.short else next(k for k in _HORIZONS if k >= step.iteration)
        run.reach(horizon)
        while size_of(later := end_of(run, min(horizon, len(run)))) > wanted.whole_up_to:
            horizon -= 1
        futures.insert(0, later)
    return [_plan(future, words, wanted) for future in futures]


def view_of(step: Step, opened: frozenset[str] | None, wanted: TreeOptions) -> Tree:
    if wanted.top and (parent := fan_named(step, wanted.top)):
        return tree_view.fan(step, parent)
    top = _top(step, wanted)
    if opened is None:
        return tree_view.whole_tree(step, top=top, third=wanted.third, bundled=wanted.bundled)
    return tree_view.summarised_tree(step, opened, top, third=wanted.third, too_few=wanted.too_few)


def end_of_iteration(step: Step) -> Step:
    return end_of(step.run, step.iteration) if step.foresight else step


def _top(step: Step, wanted: TreeOptions) -> Node | None:
    return node_named(step, wanted.top) if wanted.top else None


@cached(LRUCache(64), key=step_key, lock=threading.Lock())
def _plan(step: Step, words: Words, wanted: TreeOptions) -> StableLayout:
    top = _top(step, wanted)
    is_fan = wanted.top and not top
    too_large = not is_fan and size_of(step, top) > wanted.whole_up_to
    opened = tree_view.worth_opening(step, wanted.branchings, top) if too_large else None
    view = view_of(step, opened, wanted)
    # Nodes whose words are equally long need equal boxes, so one of each kind is enough.
    kinds = {_lengths(node, words): node for node in nodes_of(view).values()}
    return StableLayout(layout_of(view), opened, tuple(kinds.values()), words)


def _lengths(node: TreeNode, words: Words) -> tuple[int, ...]:
    name = "" if node.name == "root" else node.name  # the root's name is a word
    values = [words.terms.value(value) for value in (node.bound, node.cmax) if value is not None]
    count = node.hidden if node.stands_in else ""
    return tuple(len(str(part)) for part in (name, node.job, count, node.levels, *values))
