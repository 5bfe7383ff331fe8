"""The trees of the other methods: children that come late, and children by the dozen."""

import random
import re
from collections import Counter

import pytest

import carlier
from carlier.export.figure import scene_for_file
from carlier.figures.enlarged import enlarged, part_showing
from carlier.figures.step_figures import PLAIN, figures_of
from carlier.figures.tree.fitted_tree import tree
from carlier.figures.tree.stable_layout import TreeOptions
from carlier.instances.generators import carlier_1982
from carlier.lesson.methods import words_at
from carlier.messages import plain
from carlier.run.steps import Step
from carlier.run.tree_nodes import open_nodes
from carlier.run.tree_view import size_of
from carlier.solver import events
from carlier.solver.nodes import Node
from tests.figures.looking import faults, overlapping
from tests.figures.test_tree import EN, MARKS, WINDOW, bounds_of, drawn, reach, summaries
from tests.support import course, partition


def formed(step):
    """Each node's parent, from the stream of events, cut where the step is."""
    parents, run = {"root": None}, step.run
    run = carlier.events(run.instance, method=run.options.method)
    shown = (event for event in run if not isinstance(event, events.NodesPruned))
    for _, event in zip(range(step.index), shown):  # each step but the first shows one event
        if isinstance(event, events.NodeSelected):
            k, parent = event.iteration, event.node
        elif isinstance(event, events.JobsDominated):
            parents |= {Node(k, parent=parent, job=j).name: parent.name for j in event.jobs}
        elif isinstance(event, events.ChildBounded | events.PrefixBounded) and event.node.parent:
            parents[event.node.name] = event.node.parent.name
    return parents


def test_every_node_is_drawn_or_counted_once():
    chance, seen = random.Random(14), Counter()
    for _ in range(80):
        instance = chance.choice(
            [partition(chance.randint(5, 12)), carlier_1982(30, chance.randint(1, 99))]
        )
        goal, method = (
            f"iteration:{chance.choice([2, 5, 20, 90])}",
            chance.choice(["lab", "baker-su"]),
        )
        step = reach(instance, goal, method=method)
        k = min(step.iteration, len(step.run))
        step = Step(step.run, k, chance.choice(step.run.phases(k)))
        wanted = TreeOptions(
            whole_up_to=chance.choice([40, 500]), branchings=chance.choice([5, 22])
        )
        scene = tree(step, words_at(step, EN), *chance.choice([(420, 322), WINDOW]), wanted=wanted)

        parents, counted = formed(step), Counter(summaries(scene))
        shown = {name for name in drawn(scene) if name in parents}
        for spot in scene.spots:
            if spot.opens.endswith(".all"):
                parent = step.run.records[int(spot.opens.removesuffix(".all"))].node
                counted[parent.name] += int(re.search(r"^(\d+) ", plain(spot.hint))[1])
                seen["bundles"] += 1
        missing = Counter()
        for name in set(parents) - shown:
            while name not in shown:
                name = parents[name]
            missing[name] += 1
        assert counted == missing and size_of(step) == len(parents)
        marks = [(item.role, bounds_of(item)) for item in scene.items if item.role in MARKS]
        assert overlapping(marks, across=1e-6, down=1e-6) == [] and faults(scene) == []
        if method == "baker-su":
            assert len(open_nodes(step)) == step.open.count
        seen.update(
            triangles=bool(summaries(scene)),
            returned=step.node is not step.record.node if step.working else 0,
        )
    assert min(seen.values()) >= 3, seen


@pytest.mark.parametrize(
    ("sample", "method", "dashed"),
    [("textbook", "lab", {"1.A", "2.A", "2.B"}), ("pinedo", "baker-su", {"(3)", "(4)", "(1,4)"})],
)
def test_what_is_never_called_dominated_or_eliminated_is_dashed(sample, method, dashed):
    step = reach(carlier.sample(sample), "last", method=method)
    scene = figures_of(step, EN, {"tree": (420, 322)})["tree"]
    assert {item.key for item in scene.having("eliminated")} == {f"node:{n}/box" for n in dashed}


def test_child_a_appears_only_when_the_recursion_gets_to_it():
    run = reach(carlier.sample(), "last", method="lab").run
    before, after = (Step(run, 2, phase) for phase in ("restore_r-1", "child_a-1"))
    scenes = [figures_of(step, EN, {"tree": (420, 322)})["tree"] for step in (before, after)]
    assert set(drawn(scenes[1])) - set(drawn(scenes[0])) == {"1.A"}
    assert [item.key for item in scenes[0].having("current") if item.key] == ["node:root/ring"]


def test_any_node_of_a_wide_tree_can_be_reached():
    step = reach(course("labelled/carl.data.txt", "data.001"), "iteration:60", method="baker-su")
    for name in random.Random(1).sample(sorted(formed(step)), 25):
        part = part_showing(step, name, EN, PLAIN)
        assert name in drawn(enlarged(step, "tree", EN, WINDOW, PLAIN, part).sheets[0])


def test_a_file_has_every_child():
    step = reach(course("labelled/carl.data.txt", "data.001"), "iteration:8", method="baker-su")
    scene = scene_for_file(step, "tree", EN)
    nodes = [item for item in scene.items if item.role in MARKS and getattr(item, "radius", 0) > 2]
    assert len(nodes) == len(formed(step)) > 300
