"""The tree on as large a sheet as it needs: for a file, and for zooming in on screen."""

from dataclasses import replace

from carlier.figures.legend import LegendEntry, in_use, legend_scene, room_above
from carlier.figures.scene import Item, Scene, Text, moved
from carlier.figures.text_layout import SMALL
from carlier.figures.tree.fitted_tree import summary_keys, tree, tree_scene
from carlier.figures.tree.node_boxes import FULL, PREFIXED, BoxStyle, box_keys, boxes, room_for
from carlier.figures.tree.stable_layout import StableLayout, TreeOptions, plans_for, view_of
from carlier.lesson.methods import words_at
from carlier.messages import Words
from carlier.run.steps import Step
from carlier.run.tree_view import size_of

WHOLE_IN_A_FILE = 600  # nodes; at 600 the widest tree is still within the limits of TeX and PDF
_IN_A_FILE = TreeOptions(bundled=False, whole_up_to=WHOLE_IN_A_FILE, branchings=14)
_FULL_UP_TO = 1600  # the longest side of a file with Fig. 6.5's boxes; past it they are narrower
_NOTE = 18


def tree_for_file(
    step: Step, words: Words, width: float, height: float, *, legend: bool, third: bool
) -> Scene:
    """Every node with its name and bound, on a sheet of at least this size."""
    words = words_at(step, words)
    wanted = replace(_IN_A_FILE, third=third)
    keys = box_keys(words) if legend else []
    plans = plans_for(step, words, wanted)
    bottom = room_above(keys, width, height)
    if any(plan.fit(FULL, width, bottom).has_room for plan in plans):
        return tree(step, words, width, height, legend=legend, wanted=wanted)

    plan = plans[-1]  # as the tree is now: a file needs no room for what is to come
    is_roomy = max(room_for(FULL, plan.layout, plan.box(FULL))) <= _FULL_UP_TO
    look = FULL if is_roomy else PREFIXED
    if legend and plan.opened is not None:
        keys += summary_keys(words)
    return sheet(step, words, wanted, plan, look, least=(width, 0), keys=keys)


def sheet(
    step: Step,
    words: Words,
    wanted: TreeOptions,
    plan: StableLayout,
    look: BoxStyle,
    *,
    least: tuple[float, float],
    keys: list[LegendEntry] | None = None,
) -> Scene:
    """With `keys`, for a file, it has a legend; and if it has summaries it says so at its foot."""
    width, bottom = map(max, room_for(look, plan.layout, plan.box(look)), least)
    shown = view_of(step, plan.opened, wanted)
    drawn = list(boxes(shown, plan.fit(look, width, bottom + 0.01), words))
    below: list[Item] = []
    height = bottom
    if keys is not None and plan.opened is not None:
        said = words("tree.summarised", n=size_of(step), limit=wanted.whole_up_to)
        below.append(Text(2, height + _NOTE / 2, said, "ink_text", SMALL, "start"))
        height += _NOTE
    if keys:
        legend = legend_scene(in_use(keys, drawn), width)
        below += (moved(item, 0, height) for item in legend.items)
        height += legend.height
    return tree_scene(step, shown, [*below, *drawn], [], words, (width, height))
