from itertools import combinations, islice, product

import pytest

import carlier
from carlier.run.run import Run
from carlier.solver.edge_finding import tighten
from carlier.solver.events import NodeSelected
from carlier.solver.heuristics import HEURISTICS, WORST_CASE
from carlier.solver.open_nodes import STRATEGIES
from carlier.solver.options import Options
from carlier.solver.schrage import preemptive, schrage
from tests.support import brute_force, cmax_of, course, random_instances

CASES = [(instance, brute_force(instance)) for instance in random_instances(1, 400)]
STALLING = [("carl.data.txt", f"data.00{k}") for k in "2678"]
STALLING += [("rpq.data.txt", f"data.{k}") for k in "34"]


def subsets(jobs):
    return [set(each) for size in range(1, len(jobs) + 1) for each in combinations(jobs, size)]


@pytest.mark.parametrize(
    ("strategy", "tests", "edges", "mirror"), list(product(STRATEGIES, *[(True, False)] * 3))
)
def test_every_option_equals_brute_force(strategy, tests, edges, mirror):
    for instance, optimum in CASES:
        *_, result = carlier.events(
            instance, strategy=strategy, elimination=tests, edge_finding=edges, mirror=mirror
        )
        assert result.optimal
        assert result.cmax == result.lower_bound == cmax_of(instance, result.order) == optimum


def test_a_search_cut_short_brackets_the_optimum():
    cut = 0
    for instance, optimum in CASES:
        *_, result = carlier.events(instance, max_iterations=1)
        assert result.lower_bound <= optimum <= result.cmax == cmax_of(instance, result.order)
        cut += not result.optimal
    assert cut > 20


def test_the_preemptive_bound_is_the_largest_h():
    for instance, _ in CASES:
        assert preemptive(instance) == max(map(instance.h, subsets(instance.jobs)))


def test_events_are_lazy():
    endless = carlier.events(course("labelled/carl.data.txt", "data.002"))
    assert isinstance(next(islice(endless, 1)), NodeSelected)


def naive_edge_finding(instance, T):
    """The rule as stated, over all subsets. None for an overloaded node."""
    r, p, q = (dict(enumerate(column, 1)) for column in (instance.r, instance.p, instance.q))
    sets = subsets(instance.jobs)
    while True:
        if any(
            min(r[j] for j in s) + sum(p[j] for j in s) + min(q[j] for j in s) > T for s in sets
        ):
            return None
        before = (dict(r), dict(q))
        for (near, far), s, i in product([(r, q), (q, r)], sets, instance.jobs):
            start = min(near[j] for j in s | {i})
            if i not in s and start + sum(p[j] for j in s | {i}) + min(far[j] for j in s) > T:
                done = max(min(near[j] for j in J) + sum(p[j] for j in J) for J in subsets(s))
                near[i] = max(near[i], done)
        if (r, q) == before:
            return tuple(r.values()), tuple(q.values())


def test_edge_finding_reaches_the_fixed_point_of_the_stated_rule():
    changed = 0
    for (instance, optimum), slack in product(CASES[:150], (-1, 0, 2)):
        edges = []
        data, overload = tighten(instance, optimum + slack, edges)
        assert (None if overload else (data.r, data.q)) == naive_edge_finding(
            instance, optimum + slack
        )
        assert all(e.near + e.p + e.p_i + e.far > optimum + slack for e in edges)
        assert not overload or data.h(overload.jobs) > optimum + slack
        changed += bool(edges)
    assert changed > 50


@pytest.mark.parametrize(("file", "name"), STALLING)
def test_edge_finding_proves_what_the_textbook_cannot(file, name):
    instance = course(f"labelled/{file}", name)
    assert not list(carlier.events(instance, max_iterations=300))[-1].optimal
    assert list(carlier.events(instance, edge_finding=True, max_iterations=39))[-1].optimal


def test_the_mirror_settles_data_006_in_16_iterations():
    *_, result = carlier.events(course("labelled/carl.data.txt", "data.006"), mirror=True)
    assert (result.iterations, result.cmax) == (16, 3446)


@pytest.mark.parametrize("name", HEURISTICS)
def test_heuristics_keep_their_worst_case_ratios(name):
    lopsided = [
        carlier.Instance(each.r, [p * p // 30 for p in each.p], each.q)
        for each in random_instances(2, 1500, range(2, 5), (40,))
    ]
    for instance, optimum in CASES + [(each, brute_force(each)) for each in lopsided]:
        schedule = HEURISTICS[name](instance)
        assert schedule.cmax == cmax_of(instance, schedule.order) <= schrage(instance).cmax
        assert optimum <= schedule.cmax <= WORST_CASE[name] * optimum


def test_all_heuristics_but_s_solve_the_textbook_example():
    assert [run(carlier.sample()).cmax for run in HEURISTICS.values()] == [53, 50, 50, 50]


@pytest.mark.parametrize("method", ["textbook", "lab", "baker-su"])
@pytest.mark.parametrize("mirror", [False, True])
def test_a_longer_search_never_reports_a_worse_order(method, mirror):
    for instance in (
        carlier.sample("diving-pays"),
        *random_instances(3, 150, range(5, 10), (9, 40)),
    ):
        run = Run(instance, Options(method=method, mirror=mirror))
        results = [run.result(k) for k in range(1, len(run) + 1)]
        lengths = [cmax_of(instance, result.order) for result in results]
        assert lengths == [result.cmax for result in results] == sorted(lengths, reverse=True)
        for k, result in enumerate(results[:5], 1):
            *_, last = carlier.events(instance, method=method, mirror=mirror, max_iterations=k)
            assert last == result
