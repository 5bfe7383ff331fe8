import random

import pytest

import carlier
from benchmarks.families import FAMILIES
from carlier.instances.generators import carlier_1982
from carlier.solver import exact, left_to_right
from carlier.solver.left_to_right import LeftToRight
from carlier.solver.schrage import preemptive, schrage
from tests.support import brute_force, cmax_of, course, expected_rows, random_instances

HUGE = 2 * 10**12 // 14


def test_small_cases_equal_brute_force():
    for instance in random_instances(3, 600, scales=(1, 3, 9, 40, HUGE)):
        result = carlier.solve(instance)
        assert result.optimal
        assert result.cmax == cmax_of(instance, result.order) == brute_force(instance)


def test_larger_cases_equal_the_textbook_search():
    branched = 0
    for instance in random_instances(4, 3000, range(8, 15), (2, 9, 40, HUGE)):
        result = carlier.solve(instance)
        *_, textbook = carlier.events(instance)
        assert result.cmax == cmax_of(instance, result.order) == textbook.cmax
        branched += result.iterations > 1
    assert branched > 5


def test_every_course_instance_has_its_published_values():
    for row in expected_rows():
        instance = course(row["file"], row["instance"])
        result = carlier.solve(instance)
        ours = [instance.n, schrage(instance).cmax, preemptive(instance), result.cmax]
        assert ours == [int(row[key]) for key in ("n", "schrage", "preemptive", "optimum")], row
        assert result.optimal and cmax_of(instance, result.order) == result.cmax


def test_ten_thousand_jobs():
    instance = carlier_1982(10_000, seed=1)
    result = carlier.solve(instance)
    assert result.optimal and cmax_of(instance, result.order) == result.cmax


def test_with_no_time_the_answer_is_honest():
    result = carlier.solve(carlier.sample(), time_limit=0)
    assert (result.optimal, result.lower_bound, result.cmax) == (False, 49, 53)


@pytest.mark.parametrize("calls", [0, 1, 2])
def test_ctrl_c_returns_the_best_order_and_a_true_bound(monkeypatch, calls):
    tighten, left = exact.tighten, iter(range(calls))

    def interrupted(*arguments):
        if next(left, None) is None:
            raise KeyboardInterrupt
        return tighten(*arguments)

    monkeypatch.setattr(exact, "tighten", interrupted)
    instance = carlier.sample("partition")
    result = carlier.solve(instance)
    assert not result.optimal
    assert result.lower_bound <= 60 <= result.cmax == cmax_of(instance, result.order)


def test_the_left_to_right_search_equals_brute_force():
    for instance in random_instances(27, 500, scales=(1, 3, 9, 40, HUGE)):
        optimum = brute_force(instance)
        at, below = LeftToRight(instance, optimum), LeftToRight(instance, optimum - 1)
        for search in (at, below):
            search.advance(10**6)
        assert cmax_of(instance, at.order) == optimum and below.is_impossible, instance


@pytest.mark.parametrize("scale", [1, 10**9])
def test_so_does_it_where_free_jobs_must_fill_gaps(scale, monkeypatch):
    monkeypatch.setattr(left_to_right, "MOST_REMEMBERED", 5)
    chance = random.Random(scale)
    for _ in range(60):
        p = [scale * chance.randint(0, 9) + chance.randint(0, 1) for _ in range(5)]
        r = [chance.randint(0, sum(p)) for _ in range(2)]
        q = [max(0, sum(p) - each - chance.randint(0, 2)) for each in r]
        instance = carlier.Instance([0] * 5 + r, [*p, 1, 1], [0] * 5 + q)
        optimum = brute_force(instance)
        at, below = LeftToRight(instance, optimum), LeftToRight(instance, optimum - 1)
        for search in (at, below):
            search.advance(10**6)
        assert cmax_of(instance, at.order) == optimum and below.is_impossible, instance


@pytest.mark.parametrize("family", ["packing, 6 fixed", "odd gap"])
def test_packing_instances_are_proved_and_get_the_same_order_each_time(family):
    instance = FAMILIES[family](50, random.Random(7))
    result = carlier.solve(instance)
    # By construction the gaps can all be filled; but even jobs leave 1 of an odd gap idle.
    assert cmax_of(instance, result.order) == sum(instance.p) + (family == "odd gap")
    assert result.optimal and result == carlier.solve(instance)
