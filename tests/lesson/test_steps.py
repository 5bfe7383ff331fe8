import pytest

import carlier
from carlier.instances.generators import carlier_1982
from carlier.instances.reading import read_bytes
from carlier.lesson.explain import explain
from carlier.messages import LANGUAGES, Words, html, join, plain
from carlier.player.closer import details_of
from carlier.player.frames import frame_of
from carlier.run.goals import find, moves, names_of, pursue
from carlier.run.walk import SHORT_RUN, Walk
from carlier.solver.options import Options
from tests.support import brute_force, cmax_of, every_step, random_instances

EN = Words("en")


def said(goal, instance=None, **options):
    told = explain(find(Walk(instance or carlier.sample(), Options(**options)), goal), EN)
    return plain(join([told.title, told.text, *told.formulas, *told.story], " "))


def follow(walk, move, start="step:0"):
    step, seen = find(walk, start), []
    while move in moves(step):
        step = find(walk, moves(step)[move])
        seen.append(str(step.position))
    return seen


def test_the_steps_of_the_textbook_example():
    walk = Walk(carlier.sample())
    ideas = ["choose", "schrage", "ub", "path", "interference", "relax", "child_a", "child_b"]
    steps = [f"1.{idea}" for idea in [*ideas, "tests", "close"]]
    steps += [f"2.{idea}" for idea in [*ideas, "close"]]
    assert follow(walk, "next") == [*steps, "3.result"]
    assert follow(walk, "previous", "last") == [*steps[::-1], "0.start"]
    assert follow(walk, "next_iteration") == ["1.close", "2.close", "3.result"]
    assert follow(walk, "better") == ["1.ub", "2.ub", "3.result"]
    assert follow(walk, "next", "1.schrage.6")[:3] == ["1.schrage.7", "1.schrage", "1.ub"]


@pytest.mark.parametrize(
    ("goal", "words"),
    [
        ("1.child_a", "q1 := max{7, 17 + 21} = 38  (6.71)"),
        ("1.child_b", "max{49, 49, 40} = 49 < UB = 53"),
        ("1.tests", "10 + 5 + 17 + 21 = 53 ≥ 53  (6.74)"),
        ("1.schrage.3", "At time 15, job 2 has the longest tail"),
        ("1.schrage.3", "Ready jobs: {2, 3}"),
        ("1.relax.2", "At 11 the more urgent job 3 is released and interrupts it"),
        ("1.close", "job c = 1 has a shorter tail than the jobs K = {2, 3, 4}"),
        ("last", "π* = (6, 3, 2, 4, 1, 5, 7)"),
    ],
)
def test_explanations_carry_the_numbers(goal, words):
    assert words in said(goal)


def test_formulas_are_typeset():
    formula = explain(find(Walk(carlier.sample()), "1.child_a"), EN).formulas[0]
    assert html(formula).startswith("<i>q</i><sub>1</sub> := max{7")


def test_edge_finding_names_the_set_the_job_and_the_inequality():
    text = said("3.edges.1", carlier.sample("strategies"), edge_finding=True)
    assert "Unless job i = 4 comes after all of I = {2, 5}" in text
    assert "{2, 5} → 4:  7 + 15 + 4 + 12 = 38 > 37  ⇒  r4 := 22" in text


def test_the_student_is_told_when_the_order_is_shorter_on_the_original_data():
    for instance in random_instances(5, 20_000, range(6, 10), (9,)):
        walk = Walk(instance)
        for k, record in enumerate(walk.records[1:], 1):
            if (true := cmax_of(instance, walk.work(k).scheduled.schedule.order)) < record.cmax:
                assert f"the same order takes only {true}" in said(f"{k}.ub", instance)
                return
    pytest.fail("no such instance was met")


@pytest.mark.parametrize("options", [Options(), Options("breadth-first", False, True, True)])
def test_every_step_of_odd_instances_makes_a_frame(options):
    for k, instance in enumerate(random_instances(6, 40, range(1, 9), (1, 3, 9, 10**11))):
        walk = Walk(instance, options)
        for step in every_step(walk, 4, decisions=instance.n < 5):
            assert frame_of(step, Words(LANGUAGES[k % 2])).id == str(step.position)
            assert all(find(walk, name) == step for name in names_of(step))


@pytest.mark.parametrize("options", [Options(), Options(edge_finding=True)])
def test_a_step_in_full_leaves_nothing_out(options):
    walk = Walk(carlier_1982(50, 4), options)
    for step in every_step(walk, 3, decisions=True):
        if step.decision < 3:
            text = "\n".join(block.text for block in details_of(step, EN))
            assert "…" not in text
            if step.working and step.reached("schrage") and step.work.scheduled:
                assert str(step.work.scheduled.schedule.order) in text
    copied = details_of(find(walk, "3.close"), EN)[-1].text
    assert read_bytes(copied.encode())[0].instance.q == walk.work(3).data.q != walk.instance.q


def test_a_step_is_the_same_however_far_the_walk_has_gone():
    near, far = Walk(carlier.sample("partition")), Walk(carlier.sample("partition"))
    far.reach(1000)
    for goal in ("3.path", "20.tests", "45.close"):
        steps = [pursue(walk, goal, until=100, seconds=60) for walk in (near, far)]
        assert frame_of(steps[0], EN) == frame_of(steps[1], EN)


def test_a_walk_computes_only_as_far_as_asked():
    walk = Walk(carlier.sample("partition"))
    assert len(walk) == SHORT_RUN
    pursue(walk, "iteration:30", until=1000, seconds=60)
    assert len(walk) == 30


def test_the_global_bounds_bracket_the_optimum():
    for instance in random_instances(7, 200):
        walk, optimum = Walk(instance, Options("depth-first")), brute_force(instance)
        walk.reach(1000)
        assert walk.lower_bounds[-1][1] == optimum == walk.improvements[-1].ub
