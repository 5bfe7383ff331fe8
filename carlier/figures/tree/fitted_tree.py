"""The whole tree in a given size. As room runs out the nodes shrink, and then become marks."""

from dataclasses import replace

from carlier.figures.legend import LegendEntry, room_above, with_legend
from carlier.figures.scene import Part, Point, Scene
from carlier.figures.tree import current_node, node_boxes, stable_layout
from carlier.figures.tree.layout import layout_of
from carlier.figures.tree.node_boxes import FOLDED, FULL, BoxLayout, box_keys, boxes
from carlier.figures.tree.node_marks import mark_grid, mark_keys, marks
from carlier.figures.tree.node_symbols import key_of, triangle
from carlier.figures.tree.stable_layout import TreeOptions, plans_for, view_of
from carlier.lesson.node_descriptions import about_node
from carlier.messages import Words, join, plain
from carlier.run.steps import Step
from carlier.run.tree_nodes import focus_of
from carlier.run.tree_view import Tree, folded_tree, nodes_of, size_of, whole_tree

_MAGNIFICATIONS, _NARROWEST = (1.6, 1.4, 1.2, 1.1), 320
_TOLD_IN_FULL = 9  # nodes, in the words for those who cannot see the figure


def tree(
    step: Step,
    words: Words,
    width: float = 420,
    height: float = 330,
    *,
    legend: bool = True,
    wanted: TreeOptions = stable_layout.WHOLE,
    close: bool = True,
) -> Scene:
    """With `close`, a tree too small to show bounds has the current node beside it, in full."""
    plans, size = plans_for(step, words, wanted), (width, height)
    plan = plans[0]
    shown = view_of(step, plan.opened, wanted)

    def listed(keys: list[LegendEntry]) -> list[LegendEntry]:
        more = summary_keys(words) if plan.has_summaries else []
        return keys + more if legend else []

    keys = listed(box_keys(words))
    bottom = room_above(keys, width, height)
    # Fig. 6.5's look is worth moving the nodes for; the smaller ones are not.
    fittings = [each.fit(FULL, width, bottom) for each in plans]
    fittings += [plan.fit(look, width, bottom) for look in node_boxes.SMALLER]
    if fitting := next((each for each in fittings if each.has_room), None):
        return tree_scene(step, shown, [*boxes(shown, fitting, words)], keys, words, size)

    close = close and width >= _NARROWEST
    left = width - current_node.WIDTH if close else width
    if (fitting := plan.fit(node_boxes.NAMED, left, bottom)).has_room:
        parts = list(boxes(shown, fitting, words))
    else:
        keys = listed(mark_keys(words))
        bottom = room_above(keys, width, height)
        parts = marks(shown, mark_grid(plan.layout, left, bottom), words, left, bottom)
    if close:
        parts += current_node.closeup(step, shown, left, bottom, words)
    return tree_scene(step, shown, parts, keys, words, size)


def magnified_size(
    step: Step, words: Words, width: float, height: float, wanted: TreeOptions
) -> tuple[float, float]:
    """A smaller size that still has room for a small tree, so that on screen it is shown larger."""
    layout = plans_for(step, words, wanted)[0]
    for factor in _MAGNIFICATIONS:
        size = width / factor, height / factor
        bottom = room_above(box_keys(words), *size)
        if size[0] >= _NARROWEST and layout.fit(FULL, size[0] - 40, bottom).has_room:
            return size
    return width, height


def folded(
    step: Step, words: Words, width: float, height: float, *, legend: bool, third: bool
) -> Scene:
    """Full boxes at any price: if they do not all fit, only those near the current node."""
    keys = box_keys(words) if legend else []
    shown, fitting = _folded(step, words, width, room_above(keys, width, height), third)
    return tree_scene(step, shown, [*boxes(shown, fitting, words)], keys, words, (width, height))


def _folded(
    step: Step, words: Words, width: float, height: float, third: bool
) -> tuple[Tree, BoxLayout]:
    if size_of(step) <= stable_layout.WHOLE_UP_TO:
        for plan in plans_for(step, words, TreeOptions(third=third)):
            if (fitting := plan.fit(FULL, width, height)).has_room:
                return whole_tree(step, third=third, bundled=True), fitting
    for levels in range(max(1, int(height / FOLDED.pitches[0]) - 3), 0, -1):
        later = folded_tree(stable_layout.end_of_iteration(step), levels, third=third)
        box = node_boxes.box_width(FOLDED, nodes_of(later).values(), words)
        fitting = node_boxes.fit(FOLDED, layout_of(later, triangles=False), box, width, height)
        if fitting.has_room:
            break
    return folded_tree(step, levels, third=third), fitting


def summary_keys(words: Words) -> list[LegendEntry]:
    roles = ("finished", "unfinished")
    return [([triangle((2, -5), 11, 10, role)], words(f"tree.{role}")) for role in roles]


def tree_scene(
    step: Step, shown: Tree, parts: list[Part], keys: list[LegendEntry], words: Words, size: Point
) -> Scene:
    told = list(nodes_of(shown).values())
    if len(told) > _TOLD_IN_FULL:
        near = current_node.near(step, shown)
        told = [node for node in told if node.best and node not in near] + near
    facts = [words("count.nodes", n=size_of(step)), join((about_node(x, words) for x in told), " ")]
    alt = words.text("alt.tree", facts=plain(join(facts, ". ")).rstrip(". "))
    return replace(with_legend(*size, parts, keys, alt), focus=key_of(focus_of(step).name))
