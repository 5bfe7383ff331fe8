"""A figure that fills the window: all of it at once, and then on larger sheets with more detail.

Zooming in moves on from one sheet to the next, as it does on a map.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from carlier.figures.gantt import gantt, gantt_height, gantt_keys
from carlier.figures.graph import graph, graph_keys
from carlier.figures.legend import legend_scene
from carlier.figures.line_charts import bounds
from carlier.figures.scene import Scene
from carlier.figures.step_figures import FigureOptions, Size
from carlier.figures.tree.fitted_tree import summary_keys, tree
from carlier.figures.tree.full_size_tree import sheet
from carlier.figures.tree.node_boxes import FULL, ONE_LINE, STACKED, box_keys
from carlier.figures.tree.node_marks import mark_keys
from carlier.figures.tree.stable_layout import TreeOptions, plans_for, view_of
from carlier.lesson.methods import snapshot_of, words_at
from carlier.messages import Words
from carlier.run.siblings import fan_name, fan_named
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step
from carlier.run.tree_nodes import count_under, node_named
from carlier.run.tree_view import FOLD

_BRANCHINGS, _TOO_FEW = 64, 8  # for a tree that is too large to be whole; see TreeOptions
_WHOLE_PART = 1000  # nodes, in a subtree that was opened
_MAGNIFICATIONS, _NARROWEST = (2, 1.7, 1.4, 1.2), 380
_ROW, _GRAPH_ROW, _GRAPH_WIDTH = 22, 38, 760
_BAR = 44  # on the largest sheet, about so much of the time axis for each job


class Enlarged(NamedTuple):
    sheets: list[Scene]  # the first fits the window
    legends: list[Scene]  # one for each sheet
    part: str = ""  # of a tree: the node whose subtree this is, unless it is the whole
    trail: tuple[str, ...] = ()  # the names of that node and its ancestors


def enlarged(
    step: Step,
    name: str,
    words: Words,
    size: Size,
    view: FigureOptions,
    part: str = "",
    *,
    one_sheet: bool = False,
) -> Enlarged:
    """With `one_sheet`, for an offline page, jobs come only in rows of their full height."""
    words = words_at(step, words)
    if name == "tree":
        return enlarged_tree(step, words, size, view, part)
    if name == "gantt":
        return enlarged_gantt(snapshot_of(step), words, size, one_sheet=one_sheet)
    if name == "graph":
        return _graph(snapshot_of(step), words, size, view, one_sheet)
    chart = bounds(step, words, *_magnified(size, lambda each: each[1] >= 300))
    return Enlarged([chart], [legend_scene([], size[0])])


def enlarged_gantt(
    snapshot: Snapshot, words: Words, size: Size, *, one_sheet: bool = False
) -> Enlarged:
    width, height = size
    tall = gantt_height(snapshot, _ROW)
    sizes = [_magnified(size, lambda each: each[1] >= tall)]
    if tall > height:
        sizes.append((width, tall))
    if one_sheet:
        sizes = sizes[-1:]
    elif (wide := snapshot.data.n * _BAR) > 1.5 * width:
        sizes.append((wide, max(tall, height)))
    sheets = [gantt(snapshot, words, *each, legend=False, every_job=True) for each in sizes]
    return Enlarged(sheets, [legend_scene(gantt_keys(snapshot, words), width)] * len(sheets))


def enlarged_tree(
    step: Step, words: Words, size: Size, view: FigureOptions, part: str = ""
) -> Enlarged:
    """A part that has no nodes under it at this step gives the whole."""
    top = fan_named(step, part)
    if not top:
        top = node_named(step, part)
        part = top.name if top and count_under(step, top) else ""
    wanted = _wanted(view, part)
    plans = plans_for(step, words, wanted)
    plan = plans[0]
    first = _magnified(size, lambda each: plan.fit(FULL, *each).has_room)
    sheets = [tree(step, words, *first, legend=False, wanted=wanted, close=False)]
    if not any(each.fit(FULL, *size).has_room for each in plans):
        has_bounds = any(plan.fit(look, *size).has_room for look in (STACKED, ONE_LINE))
        looks = [FULL] if has_bounds else [STACKED, FULL]
        sheets += [sheet(step, words, wanted, plan, look, least=size) for look in looks]

    def legend(scene: Scene) -> Scene:
        keys = mark_keys if scene.having("branched_mark") else box_keys
        more = summary_keys(words) if plan.has_summaries else []
        return legend_scene(keys(words) + more, size[0])

    ancestors = [node.name for node in top.lineage()] if top else []
    trail = tuple(dict.fromkeys([part, *ancestors])) if part else ()
    return Enlarged(sheets, [legend(each) for each in sheets], part, trail)


def part_showing(step: Step, name: str, words: Words, view: FigureOptions) -> str:
    """The part of the enlarged tree in which a node is drawn; with no such node, the whole."""
    node, part, words = node_named(step, name), "", words_at(step, words)
    while node:
        wanted = _wanted(view, part)
        shown = view_of(step, plans_for(step, words, wanted)[0].opened, wanted)
        if node.name in shown:
            break
        drawn = next(each for each in node.lineage() if each.name in shown)
        if drawn is node.parent and shown.out_degree(drawn.name) and FOLD not in shown[drawn.name]:
            return fan_name(node.born)
        part = drawn.name
    return part


def _wanted(view: FigureOptions, part: str) -> TreeOptions:
    wanted = TreeOptions(third=view.third, branchings=_BRANCHINGS, too_few=_TOO_FEW)
    return replace(wanted, top=part, whole_up_to=_WHOLE_PART) if part else wanted


def _magnified(size: Size, fits: Callable[[Size], bool]) -> Size:
    """A figure with little in it is laid out for a smaller window, and so is shown larger."""
    smaller = ((size[0] / k, size[1] / k) for k in _MAGNIFICATIONS)
    return next((each for each in smaller if each[0] >= _NARROWEST and fits(each)), size)


def _graph(
    snapshot: Snapshot, words: Words, size: Size, view: FigureOptions, one_sheet: bool
) -> Enlarged:
    tall = snapshot.data.n * _GRAPH_ROW
    width, height = _magnified(size, lambda each: each[1] >= tall)
    width = min(width, _GRAPH_WIDTH)
    heights = [height, tall] if tall > 1.1 * height else [height]
    sheets = [
        graph(snapshot, words, width, each, legend=False, pairs=view.pairs, every_job=True)
        for each in (heights[-1:] if one_sheet else heights)
    ]
    return Enlarged(sheets, [legend_scene(graph_keys(snapshot, words), size[0])] * len(sheets))
