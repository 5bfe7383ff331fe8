import pytest

import carlier
from carlier.instances.generators import carlier_1982
from carlier.instances.reading import read_bytes
from carlier.lesson.explain import explain
from carlier.messages import LANGUAGES, Words, html, join, plain
from carlier.player.frames import frame_of
from carlier.player.zoom_and_details import details_of
from carlier.run.navigation import compute_to, find, moves, names_of
from carlier.run.run import SHORT_RUN, Run
from carlier.solver.events import Scheduled
from carlier.solver.options import Options
from tests.support import brute_force, cmax_of, every_step, random_instances

EN = Words("en")


def said(goal, instance=None, **options):
    told = explain(find(Run(instance or carlier.sample(), Options(**options)), goal), EN)
    return plain(join([told.title, told.result, told.gist, told.text, *told.formulas], " "))


def follow(run, move, start="step:0"):
    step, seen = find(run, start), []
    while move in moves(step):
        step = find(run, moves(step)[move])
        seen.append(str(step.position))
    return seen


def test_the_steps_of_the_textbook_example():
    run = Run(carlier.sample())
    ideas = ["choose", "schrage", "ub", "path", "interference", "relax", "child_a", "child_b"]
    steps = [f"1.{idea}" for idea in [*ideas, "tests", "close"]]
    steps += [f"2.{idea}" for idea in [*ideas, "close"]]
    assert follow(run, "next") == [*steps, "3.result"]
    assert follow(run, "previous", "last") == [*steps[::-1], "0.start"]
    assert follow(run, "next_iteration") == ["1.close", "2.close", "3.result"]
    assert follow(run, "better") == ["1.ub", "2.ub", "3.result"]
    assert follow(run, "next", "1.schrage.6")[:3] == ["1.schrage.7", "1.schrage", "1.ub"]


@pytest.mark.parametrize(
    ("goal", "words"),
    [
        ("1.child_a", "q1 := max{7, 17 + 21} = 38  (6.71)"),
        ("1.child_b", "max{49, 49, 40} = 49 < UB = 53"),
        ("1.tests", "10 + 5 + 17 + 21 = 53 ≥ 53  (6.74)"),
        ("1.schrage.3", "At time 15, job 2 has the longest tail"),
        ("1.schrage.3", "Ready jobs: {2, 3}"),
        ("1.relax.2", "At 11 the more urgent job 3 is released and interrupts it"),
        ("1.interference", "It started before the more urgent {2, 3, 4} had arrived"),
        ("last", "π* = (6, 3, 2, 4, 1, 5, 7)"),
    ],
)
def test_explanations_carry_the_numbers(goal, words):
    assert words in said(goal)


def test_formulas_are_typeset():
    formula = explain(find(Run(carlier.sample()), "1.child_a"), EN).formulas[0]
    assert html(formula).startswith("<i>q</i><sub>1</sub> := max{7")


def test_edge_finding_names_the_set_the_job_and_the_inequality():
    text = said("3.edges.1", carlier.sample("strategies"), edge_finding=True)
    assert "Unless job i = 4 comes after all of I = {2, 5}" in text
    assert "{2, 5} → 4:  7 + 15 + 4 + 12 = 38 > 37  ⇒  r4 := 22" in text


def test_the_student_is_told_when_the_order_is_shorter_on_the_original_data():
    for instance in random_instances(5, 20_000, range(6, 10), (9,)):
        run = Run(instance)
        for k, record in enumerate(run.records[1:], 1):
            if (true := cmax_of(instance, run.iteration(k).schedule.order)) < record.cmax:
                assert f"the same order gives only {true}" in said(f"{k}.ub", instance)
                return
    pytest.fail("no such instance was met")


@pytest.mark.parametrize("options", [Options(), Options("breadth-first", False, True, True)])
def test_every_step_of_odd_instances_makes_a_frame(options):
    for k, instance in enumerate(random_instances(6, 40, range(1, 9), (1, 3, 9, 10**11))):
        run = Run(instance, options)
        for step in every_step(run, 4, decisions=instance.n < 5):
            assert frame_of(step, Words(LANGUAGES[k % 2])).id == str(step.position)
            assert all(find(run, name) == step for name in names_of(step))


@pytest.mark.parametrize("options", [Options(), Options(edge_finding=True)])
def test_a_step_in_full_leaves_nothing_out(options):
    run = Run(carlier_1982(50, 4), options)
    for step in every_step(run, 3, decisions=True):
        if step.decision < 3:
            text = "\n".join(block.text for block in details_of(step, EN))
            assert "…" not in text
            if step.working and step.reached("schrage") and step.events.get(Scheduled):
                assert str(step.events.schedule.order) in text
    copied = details_of(find(run, "3.close"), EN)[-1].text
    assert read_bytes(copied.encode())[0].instance.q == run.iteration(3).data.q != run.instance.q


def test_a_step_is_the_same_however_far_the_walk_has_gone():
    near, far = Run(carlier.sample("partition")), Run(carlier.sample("partition"))
    far.reach(1000)
    for goal in ("3.path", "20.tests", "45.close"):
        steps = [compute_to(run, goal, until=100, seconds=60) for run in (near, far)]
        assert frame_of(steps[0], EN) == frame_of(steps[1], EN)


def test_a_walk_computes_only_as_far_as_asked():
    run = Run(carlier.sample("partition"))
    assert len(run) == SHORT_RUN
    compute_to(run, "iteration:30", until=1000, seconds=60)
    assert len(run) == 30


def test_the_global_bounds_bracket_the_optimum():
    for instance in random_instances(7, 200):
        run, optimum = Run(instance, Options("depth-first")), brute_force(instance)
        run.reach(1000)
        assert run.lower_bounds[-1][1] == optimum == run.improvements[-1].ub
