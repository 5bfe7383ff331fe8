"""Each sample shows what it says it shows, and the generators give the published instances."""

import pytest

import carlier
from carlier.instances.generators import carlier_1982, lab
from carlier.instances.samples import HOME, SAMPLES
from carlier.solver.frontier import STRATEGIES
from carlier.solver.options import Options
from carlier.solver.schrage import preemptive, schrage
from carlier.solver.search import turns
from tests.support import brute_force


def run(name, **options):
    return list(turns(carlier.sample(name), Options(**options)))


def test_the_catalogue_lists_every_sample_file():
    assert set(SAMPLES) == {path.stem for path in (HOME / "sample_instances").iterdir()}


def test_optimal_at_once():
    assert [turn.closed.outcome for turn in run("optimal-at-once")] == ["no_c"]


def test_nearly_twice():
    instance = carlier.sample("nearly-twice")
    assert schrage(instance).cmax > 1.9 * brute_force(instance)


def test_closed_by_bound():
    assert run("closed-by-bound")[1].closed.outcome == "bound"


def test_backtrack():
    first, _, last = run("backtrack")
    assert first.closed.open.count == 2
    assert last.work.selected.node.born == 1 and last.work.checked.improved


def test_closed_by_new_ub():
    first, second = run("closed-by-new-ub")
    assert second.pruned.nodes == first.closed.open.first[1:] != ()


def test_elimination_test():
    work = run("elimination-test")[0].work
    assert any(c.job != work.found.c and c.new > c.old for c in work.tests.changes)
    assert len(run("elimination-test", elimination=False)) > len(run("elimination-test"))


def test_strategies():
    assert [len(run("strategies", strategy=each)) for each in STRATEGIES] == [4, 5, 6]


@pytest.mark.parametrize(
    ("name", "sizes"), [("every-fate", [17, 23, 29]), ("diving-pays", [23, 17, 29])]
)
def test_the_larger_trees(name, sizes):
    runs = [run(name, strategy=each) for each in STRATEGIES]
    assert [1 + sum(len(turn.work.children) for turn in each) for each in runs] == sizes
    assert {turn.closed.outcome for turn in runs[0]} == {"branched", "bound", "no_c"}
    assert any(turn.pruned.nodes for turn in runs[0])
    assert any(child.a_priori for turn in runs[0] for child in turn.work.children)


def test_partition():
    instance = carlier.sample("partition")
    assert len(run("partition")) > 70
    assert preemptive(instance) == brute_force(instance) - 1


def test_the_lab_generator():
    six = lab(6, seed=1)
    assert (six.r, six.q) == ((4, 44, 44, 60, 25, 34), (54, 3, 4, 34, 43, 1))
    assert (six.p, preemptive(six)) == ((1, 4, 22, 14, 16, 7), 108)
    assert (schrage(lab(8, 1)).cmax, carlier.solve(lab(8, 1)).cmax) == (156, 147)
    assert preemptive(lab(10, 7523)) == 159
    assert max(lab(300, 1, short_tails=True).q) == 29


def test_carliers_generator():
    instance = carlier_1982(500, 3, spread=2)
    assert instance == carlier_1982(500, 3, spread=2)
    assert (min(instance.p), max(instance.p)) == (1, 50)
    assert 990 < max(instance.r + instance.q) <= 1000
