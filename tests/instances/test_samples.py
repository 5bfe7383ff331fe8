"""Each sample shows what it says it shows, and the generators give the published instances."""

import pytest

import carlier
from carlier.instances.generators import carlier_1982, lab
from carlier.instances.samples import HOME, SAMPLES
from carlier.solver.events import TestsRun, UpperBoundChecked
from carlier.solver.open_nodes import STRATEGIES
from carlier.solver.options import Options
from carlier.solver.schrage import preemptive, schrage
from carlier.solver.search import iterations
from tests.support import brute_force


def run(name, **options):
    return list(iterations(carlier.sample(name), Options(**options)))


def test_the_catalogue_lists_every_sample_file():
    assert set(SAMPLES) == {path.stem for path in (HOME / "sample_instances").iterdir()}


def test_optimal_at_once():
    assert [iteration.outcome for iteration in run("optimal-at-once")] == ["no_c"]


def test_nearly_twice():
    instance = carlier.sample("nearly-twice")
    assert schrage(instance).cmax > 1.9 * brute_force(instance)


def test_closed_by_bound():
    assert run("closed-by-bound")[1].outcome == "bound"


def test_backtrack():
    first, _, last = run("backtrack")
    assert first.open.count == 2
    assert last.node.born == 1 and last[UpperBoundChecked].improved


def test_closed_by_new_ub():
    first, second = run("closed-by-new-ub")
    assert second.pruned == first.open.first[1:] != ()


def test_elimination_test():
    iteration = run("elimination-test")[0]
    assert any(c.job != iteration.found.c and c.new > c.old for c in iteration[TestsRun].changes)
    assert len(run("elimination-test", elimination=False)) > len(run("elimination-test"))


def test_strategies():
    assert [len(run("strategies", strategy=each)) for each in STRATEGIES] == [4, 5, 6]


@pytest.mark.parametrize(
    ("name", "sizes"), [("every-fate", [17, 23, 29]), ("diving-pays", [23, 17, 29])]
)
def test_the_larger_trees(name, sizes):
    runs = [run(name, strategy=each) for each in STRATEGIES]
    assert [1 + sum(len(iteration.children) for iteration in each) for each in runs] == sizes
    assert {iteration.outcome for iteration in runs[0]} == {"branched", "bound", "no_c"}
    assert any(iteration.pruned for iteration in runs[0])
    assert any(child.a_priori for iteration in runs[0] for child in iteration.children)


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


def test_the_first_numbers_of_the_labs_generator():
    assert lab(6, seed=1).p == (1, 4, 22, 14, 16, 7)


def test_the_default_sample_is_the_textbooks():
    assert carlier.sample().p == (5, 6, 7, 4, 3, 6, 2)
