"""Whatever nodes are picked, the search stays right."""

import json
import random

import pytest

import carlier
from carlier.cli import main
from carlier.instances import links
from carlier.lesson.explain import explain
from carlier.messages import Words, plain
from carlier.run.run import Run
from carlier.run.steps import Step, end_of
from carlier.run.tree_nodes import open_nodes
from carlier.solver.open_nodes import STRATEGIES
from carlier.solver.options import Options, picks_of
from carlier.solver.search import iterations
from tests.support import brute_force, partition

BACKTRACK = carlier.sample("backtrack")


def facts(instance, options):
    return [
        (each.node.name, each.node.bound, each.open.count) for each in iterations(instance, options)
    ]


@pytest.mark.parametrize("seed", range(30))
def test_any_picks_end_at_the_optimum_and_leave_earlier_iterations_alone(seed):
    chance = random.Random(seed)
    base = chance.choice([partition(7), carlier.sample("strategies"), BACKTRACK])
    r, q = ([value + chance.randint(0, 1) for value in row] for row in (base.r, base.q))
    instance, strategy = carlier.Instance(r, base.p, q), chance.choice(list(STRATEGIES))
    picks, run, k = {}, Run(instance, Options(strategy)), 1
    while nodes := open_nodes(end_of(run, k)):
        k += 1
        picks[k] = chance.choice(nodes).name
        before, run = run, Run(instance, Options(strategy, picks=picks_of(picks)))
        assert facts(instance, run.options)[: k - 1] == facts(instance, before.options)[: k - 1]
        assert run.records[k].node.name == picks[k]
        assert run.records[k].node not in Step(run, k, "choose").open.first
    assert run.result().optimal and run.result().cmax == brute_force(instance)


def test_the_words_name_the_pick_the_strategys_choice_and_both_lengths():
    own = Run(BACKTRACK)
    first, second = (node.name for node in own.records[1].open.first)
    run = Run(BACKTRACK, Options(picks=((2, second),)))

    def text(step):
        return plain(explain(step, Words()).text)

    assert f"takes {second}, which you picked" in text(end_of(run, 1))
    assert f"You picked {second}. The strategy would have taken {first}" in text(
        Step(run, 2, "choose")
    )
    assert len(run) != len(own)
    assert f"took {len(run)} iterations, and the strategy's takes {len(own)}" in text(
        end_of(run, 99)
    )


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--pick 2:1.A", "Node 1.A is not open in iteration 2"),
        ("--pick 9:1.B", "Node 1.B is not open in iteration 9"),
        ("--pick 2:1.A --json", "Node 1.A is not open"),
        ("--pick 1.B", "such as 3:1.B"),
        ("--pick 2:1.B --pick 2:1.A", "cannot take both"),
        ("--pick 2:1.B --method lab", "no node can be picked"),
    ],
)
def test_a_wrong_pick_is_refused_before_anything_is_printed(capsys, flags, said):
    assert main(["trace", "textbook", *flags.split()]) == 2
    out, err = capsys.readouterr()
    assert said in err and not out


def test_picks_travel_in_links_flags_and_arguments(capsys, tmp_path):
    second = Run(BACKTRACK).records[1].open.first[1].name
    link = links.parse({"sample": "backtrack", "pick": f"2:{second}"})
    assert links.settings_query(link)["pick"] == f"2:{second}"
    main(["trace", "backtrack", "--pick", f"2:{second}", "--json"])
    assert json.loads(capsys.readouterr().out)["iterations"][1]["node"] == second
    main(["export", "backtrack", "--pick", f"2:{second}", "-o", str(tmp_path / "a.tex")])
    deck = carlier.walkthrough(BACKTRACK, picks={2: second}).content("tex")
    assert (tmp_path / "a.tex").read_bytes() == deck and f"You picked {second}".encode() in deck
