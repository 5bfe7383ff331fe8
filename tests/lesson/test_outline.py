"""The outline is the one text: a line for each step, with its result once it is reached."""

import re

import pytest

import carlier
from carlier.figures import spotlight
from carlier.figures.gantt import gantt
from carlier.instances.generators import carlier_1982
from carlier.lesson.methods import snapshot_of
from carlier.lesson.outline import MOST_LINES, outline_of
from carlier.messages import LANGUAGES, Words, plain
from carlier.player.frames import frame_of, setup_of
from carlier.run.navigation import find
from carlier.run.run import Run
from carlier.solver.options import Options
from tests.support import every_step


def lines(goal, instance=None, **options):
    step = find(Run(instance or carlier.sample(), Options(**options)), goal)
    return [(plain(line.name), plain(line.result)) for line in outline_of(step, Words())]


def test_the_first_iteration_of_the_textbook_example():
    assert lines("1.close") == [
        ("Take an open node", "root"),
        ("Schrage's order", "Cmax = 53"),
        ("Upper bound", "UB = 53"),
        ("Critical path", "jobs 1, 2, 3, 4"),
        ("Job c and set K", "c = 1, K = {2, 3, 4}"),
        ("Lower bound", "LB = 49"),
        ("1.A: c before K", "≥ 53, eliminated"),
        ("1.B: c after K", "≥ 49, open"),
        ("Elimination tests", "r1 := 28"),
        ("What is left", "1 open node"),
    ]
    assert [result for _, result in lines("1.ub")] == ["root", "Cmax = 53", "UB = 53", *[""] * 7]


def test_the_other_methods_have_their_own_steps():
    assert ("After 1.B: restore r_c", "r1 := 10") in lines("2.close", method="lab")
    assert lines("1.close", carlier.sample("pinedo"), method="baker-su")[1:4] == [
        ("Dominated jobs", "3, 4"),
        ("Job 1 next", "≥ 5, open"),
        ("Job 2 next", "= 7, solved"),
    ]


def test_a_long_iteration_shares_lines_but_accounts_for_every_step():
    base = carlier_1982(50, 4)
    run = Run(
        carlier.Instance([0] * 49 + [9], base.p, [*base.q[:49], 9000]), Options(method="baker-su")
    )
    assert len(run.phases(1)) > 30
    for step in every_step(run, 1):
        outline = outline_of(step, Words())
        shared = [re.match(r"(\d+) more", plain(line.name)) for line in outline]
        assert sum(int(each[1]) if each else 1 for each in shared) == len(
            run.phases(step.iteration)
        )
        assert len(outline) <= MOST_LINES and step.phase in [line.phase for line in outline]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_symbol_explains_itself_with_this_instances_numbers(lang):
    run, words = Run(carlier.sample()), Words(lang)
    frames = {str(step.position): frame_of(step, words) for step in every_step(run)}
    marked = set(re.findall(r'data-term="(\w+)"', str([f.slots for f in frames.values()])))
    wanted = {"r", "p", "q", "UB", "LB", "S_star", "c", "K", "h", "LBKc", "a_priori", "reference"}
    assert wanted <= marked <= set(setup_of(run.instance, run.options, words).terms)
    assert "11 + 17 + 21 = 49" in frames["1.child_a"].terms["h"]
    assert "c" not in frames["1.path"].terms


def test_the_open_line_lights_up_what_it_speaks_of():
    def faint_jobs(goal):
        snapshot = snapshot_of(find(Run(carlier.sample()), goal))
        scene = spotlight.on_jobs(gantt(snapshot, Words()), snapshot.spotlight)
        return {int(key[4]) for key in scene.faint if "/bar" in key}

    assert faint_jobs("1.interference") == {5, 6, 7}
    assert faint_jobs("2.interference") == {1, 4, 5, 6, 7}
    assert faint_jobs("1.tests") == {5, 7}
    assert faint_jobs("1.close") == set()
