"""The tree is whole at every size. The truth is the solver's stream of events."""

import random
import re
from collections import Counter
from itertools import pairwise

import pytest

import carlier
from carlier.export.figure import scene_for_file
from carlier.export.slides import slide_of
from carlier.figures.enlarged import enlarged, part_showing
from carlier.figures.scene import Box, Circle
from carlier.figures.step_figures import PLAIN, figures_of
from carlier.figures.theme import STYLES
from carlier.figures.tree.fitted_tree import tree
from carlier.figures.tree.stable_layout import TreeOptions
from carlier.instances.generators import carlier_1982
from carlier.messages import Words, plain
from carlier.run import tree_view
from carlier.run.navigation import compute_to
from carlier.run.run import Run
from carlier.run.steps import Step
from carlier.run.tree_nodes import open_nodes
from carlier.solver.events import ChildFormed
from carlier.solver.open_nodes import STRATEGIES
from carlier.solver.options import Options
from tests.figures.looking import faults, is_primary, overlapping
from tests.support import course, every_step, partition

EN = Words("en")
WINDOW = (1320, 590)
BOXES = ["open", "branched", "bound", "no_c", "eliminated"]
MARKS = [*BOXES, *(f"{role}_mark" for role in BOXES), "finished", "unfinished"]


def reach(instance, goal, **options):
    return compute_to(Run(instance, Options(**options)), goal, until=20_000, seconds=600)


def formed(step):
    """Each node's parent and whether it was eliminated a priori, from the events."""
    nodes = {"root": (None, False)}
    strategy = step.run.options.strategy
    for event in carlier.events(
        step.run.instance, strategy=strategy, max_iterations=step.iteration
    ):
        if isinstance(event, ChildFormed):
            node = event.node
            if step.passed(node.born, f"child_{node.side.lower()}"):
                nodes[node.name] = (node.parent.name, event.a_priori)
    return nodes


def drawn(scene):
    return [spot.key.removeprefix("node:") for spot in scene.spots if is_primary(spot)]


def summaries(scene):
    """The count that each triangle gives, by the name of its node."""
    triangles = [spot for spot in scene.spots if spot.opens and not spot.key]
    return {spot.opens: int(re.search(r"(\d+) nodes?,", plain(spot.hint))[1]) for spot in triangles}


def bounds_of(item):
    if isinstance(item, Circle):
        return Box(item.x - item.radius, item.y - item.radius, 2 * item.radius, 2 * item.radius, "")
    if isinstance(item, Box):
        return item
    xs, ys = zip(*item.points)
    return Box(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys), "")


def check(scene, nodes):
    """Every node is drawn once or counted in exactly one summary, and no two marks overlap."""
    shown, counted = drawn(scene), Counter()
    assert len(shown) == len(set(shown)) and set(shown) <= set(nodes)
    for name in set(nodes) - set(shown):
        while name not in shown:
            name = nodes[name][0]
        counted[name] += 1
    assert summaries(scene) == counted
    marks = [(item.role, bounds_of(item)) for item in scene.items if item.role in MARKS]
    assert len(marks) >= len(shown) + len(counted)
    assert overlapping(marks, across=1e-6, down=1e-6) == []
    assert faults(scene) == []


def test_every_node_is_drawn_or_counted_once_and_no_marks_overlap():
    chance, looks = random.Random(11), Counter()
    for _ in range(70):
        instance = chance.choice(
            [partition(chance.randint(5, 12)), carlier_1982(30, chance.randint(1, 99))]
        )
        goal = f"iteration:{chance.choice([3, 10, 30, 100, 700])}"
        step = reach(instance, goal, strategy=chance.choice(list(STRATEGIES)))
        step = Step(step.run, step.iteration, chance.choice(step.run.phases(step.iteration)))
        wanted = TreeOptions(
            whole_up_to=chance.choice([40, 500]), branchings=chance.choice([5, 22])
        )
        size = chance.choice([(420, 322), (345, 310), WINDOW])
        scene = tree(step, EN, *size, legend=False, wanted=wanted)
        check(scene, formed(step))
        looks.update({item.role for item in scene.items})
    assert min(looks[role] for role in ("branched", "branched_mark", "finished", "unfinished")) >= 3


@pytest.mark.parametrize(
    ("name", "count"), [("data.001", 29), ("data.003", 403), ("data.004", 49), ("data.005", 39)]
)
def test_the_trees_of_course_files_are_whole_everywhere(name, count):
    step = reach(course("labelled/carl.data.txt", name), "last")
    nodes = formed(step)
    pane = tree(step, EN, 420, 322, legend=False)
    for scene in [pane, *enlarged(step, "tree", EN, WINDOW, PLAIN).sheets]:
        check(scene, nodes)
        assert len(drawn(scene)) == len(nodes) == count
    in_file = "|".join(plain(text.text) for text in scene_for_file(step, "tree", EN).texts)
    assert [name for name in nodes if not re.search(rf"\|{name}(  |\|)≥ \d", f"|{in_file}")] == []


def test_only_what_is_eliminated_a_priori_is_dashed_among_marks_too():
    step = reach(course("labelled/carl.data.txt", "data.002"), "iteration:150")
    scene = tree(step, EN, 420, 322, legend=False, close=False)
    eliminated = sum(a_priori for _, a_priori in formed(step).values())
    dashed = Counter(item.role for item in scene.items if STYLES[item.role].dash)
    assert eliminated and dashed == {"eliminated_mark": eliminated, "eliminated_twig": eliminated}


def test_each_iteration_adds_to_the_tree_and_seldom_moves_it():
    run = Run(carlier.sample("partition"))
    steps = [compute_to(run, f"iteration:{k}", until=99, seconds=60) for k in range(1, 74)]
    scenes = [tree(step, EN, 420, 322) for step in steps]
    places = [{spot.key: spot[:2] for spot in scene.spots if is_primary(spot)} for scene in scenes]
    assert all(a.items != b.items for a, b in pairwise(scenes)) and len(places[-1]) == 73
    assert sum(not a.items() <= b.items() for a, b in pairwise(places)) < len(places) / 5
    for place in places:
        assert all(place[key] < place[key[:-1] + "B"] for key in place if key.endswith("A"))


def test_the_current_node_and_its_children_stay_readable():
    step = reach(partition(13), "iteration:900")
    step = next(
        Step(step.run, k, "close") for k in range(900, 0, -1) if step.run.records[k].children
    )
    for scene in (
        figures_of(step, EN, {"tree": (420, 322)})["tree"],
        slide_of(step, EN).figures[0].scene,
    ):
        readable = {plain(each.text) for each in scene.texts if each.size >= 11}
        record = step.record
        assert f"{record.node.name}  ≥ {record.lb}" in readable
        assert {f"{c.node.name}  ≥ {c.node.bound}" for c in record.children} <= readable
        assert len(scene.having("path_edge")) == len(list(record.node.lineage())) - 1


def test_every_node_of_a_large_tree_is_reached_by_opening_or_by_name():
    step = reach(partition(14), "iteration:2500")
    nodes, seen, parts = formed(step), set(), [""]
    while parts:
        [fitted, *_] = enlarged(step, "tree", EN, WINDOW, PLAIN, parts.pop()).sheets
        seen |= set(drawn(fitted))
        parts += summaries(fitted)
    assert len(nodes) > 2000 and seen == set(nodes)
    for name in random.Random(1).sample(sorted(nodes), 5):
        part = part_showing(step, name.lower().replace(".", ""), EN, PLAIN)
        assert name in drawn(enlarged(step, "tree", EN, WINDOW, PLAIN, part).sheets[0])


def test_a_very_deep_path_is_folded_and_counted(monkeypatch):
    monkeypatch.setattr(tree_view, "_DEEPEST", 6)
    step = reach(partition(13), "iteration:800")
    nodes = tree_view.nodes_of(tree_view.summarised_tree(step, {"root"}))
    assert nodes["fold"].hidden > 0
    assert len(nodes) - 1 + sum(node.hidden for node in nodes.values()) == len(formed(step))


def test_a_triangle_says_whether_anything_in_it_is_open():
    for strategy in ("textbook", "breadth-first"):
        step = reach(partition(13), "iteration:700", strategy=strategy)
        above_open = {each.name for node in open_nodes(step) for each in node.lineage()}
        shown = tree_view.summarised_tree(step, tree_view.worth_opening(step, 9))
        closed = {n.name: n.finished for n in tree_view.nodes_of(shown).values() if n.hidden}
        assert closed and closed == {name: name not in above_open for name in closed}


@pytest.mark.parametrize(
    ("node", "said"),
    [
        (
            "1.A",
            "1.A: 1 → {2,3,4}, q1 := 38, LB(K,c) = 53. Eliminated a priori in iteration 1, without",
        ),
        (
            "1.B",
            "r1 := 28, LB(K,c) = 49, LB = 49, Cmax = 50. "
            "Branched in iteration 2: LB = 49 < UB = 50",
        ),
    ],
)
def test_pointing_at_a_node_tells_all_about_it(node, said):
    hints = {spot.key: plain(spot.hint) for spot in tree(reach(carlier.sample(), "last"), EN).spots}
    assert said in hints[f"node:{node}"]


def test_the_list_of_open_nodes_agrees_with_the_searchs_own_count():
    for step in every_step(Run(carlier.sample("diving-pays")), 17):
        assert len(open_nodes(step)) == step.open.count
