"""The drawn argument adds up to the solver's numbers, and keys stay with their items."""

from collections import Counter

import pytest

import carlier
from carlier.figures.step_figures import figures_of
from carlier.messages import Words, plain
from carlier.player.frames import LAPTOP
from carlier.run.bound_sums import bound_sums_of
from carlier.run.navigation import find
from carlier.run.run import Run
from carlier.solver.events import EdgesFound, TestsRun
from carlier.solver.options import Options
from tests.figures.looking import faults
from tests.support import every_step, random_instances

EN = Words("en")
TEXTBOOK = Run(carlier.sample())


def labels(scene):
    return {plain(text.text) for text in scene.texts}


@pytest.mark.parametrize(
    ("goal", "shown"),
    [
        ("1.child_a", {"h(K)", "49 < UB", "h(K∪{c})", "53 ≥ UB", "K: 17", "11", "21"}),
        ("1.child_b", {"49 < UB", "40 < UB", "K: 17", "7"}),
        ("1.tests", {"1 → K", "53 ≥ UB", "K → 1", "40 < UB", "6 → K", "44 < UB", "51 < UB"}),
    ],
)
def test_the_textbooks_arguments_on_screen(goal, shown):
    step = find(TEXTBOOK, goal)
    assert shown <= labels(figures_of(step, EN, LAPTOP)["gantt"])


def test_a_row_ends_where_its_sum_is_on_the_time_axis():
    drawn = figures_of(find(TEXTBOOK, "1.child_a"), EN, LAPTOP)["gantt"]
    ub = drawn.having("ub")[-1]
    ends = [line.points[0][0] for line in drawn.having("critical_arc") if "argument" in line.key]
    assert ends[0] < ends[1] == ub.points[-1][0]


def test_the_sums_are_the_solvers():
    seen = Counter()
    for instance in random_instances(13, 150, range(4, 10), (9, 40)):
        for step in every_step(Run(instance, Options(edge_finding=True)), 4):
            totals = sorted(argument.total for argument in bound_sums_of(step))
            wanted = []
            if step.phase in ("child_a", "child_b"):
                wanted = [step.events.found.h, step.event.h_with_c]
            elif step.phase == "tests":
                wanted = [
                    v
                    for trial in step.events[TestsRun].trials
                    for v in (trial.if_first, trial.if_last)
                ]
            elif step.phase == "edges":
                found = step.events.get(EdgesFound)
                wanted = [edge.near + edge.p + edge.p_i + edge.far for edge in found.edges]
                wanted += [found.data.h(found.overload.jobs)] if found.overload else []
                assert all(total >= step.ub for total in totals)
            assert totals == sorted(wanted)
            if totals:
                seen[step.phase] += 1
                assert faults(figures_of(step, EN, {"gantt": LAPTOP["gantt"]})["gantt"]) == []
    assert min(seen[phase] for phase in ("child_a", "tests", "edges")) >= 10


def test_no_two_items_of_a_figure_share_a_key():
    for name in ("textbook", "diving-pays"):
        for step in every_step(Run(carlier.sample(name)), 17):
            for scene in figures_of(step, EN, LAPTOP).values():
                keys = Counter(item.key for item in scene.items if item.key)
                assert [key for key, count in keys.items() if count > 1] == []
