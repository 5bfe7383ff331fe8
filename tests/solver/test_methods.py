"""The labs' recursion, and Baker and Su's method, against independent truth."""

import json
from itertools import islice

import pytest

import carlier
from carlier.instances.generators import lab
from carlier.lesson.trace import trace_json
from carlier.solver import events
from carlier.solver.options import Options
from tests.support import REFERENCE, brute_force, cmax_of, random_instances
from tests.test_release import holds

OTHERS = ("lab", "baker-su")


def traced(instance, method, last=10**6):
    return json.loads("".join(trace_json(instance, Options(method=method), last)))


def test_the_reference_runs():
    runs = [
        json.loads(line) for line in (REFERENCE / "method-traces.jsonl").read_text().splitlines()
    ]
    assert len(runs) == 21
    for run in runs:
        instance = carlier.Instance(run.pop("r"), run.pop("p"), run.pop("q"), name=run["name"])
        ours = traced(instance, run["method"])
        assert holds(ours, run) and ours["iterations"] == run["iterations"], run["name"]


@pytest.mark.parametrize("method", OTHERS)
@pytest.mark.parametrize("mirror", [False, True])
def test_they_equal_brute_force_with_ties_zeros_and_one_job(method, mirror):
    instances = list(random_instances(14, 400))
    assert {1, 6} <= {each.n for each in instances} and any(0 in each.p for each in instances)
    for instance in instances:
        *_, result = carlier.events(instance, method=method, mirror=mirror)
        assert result.optimal
        assert result.cmax == cmax_of(instance, result.order) == brute_force(instance)


@pytest.mark.parametrize("method", OTHERS)
def test_a_search_cut_short_brackets_the_optimum(method):
    cut = 0
    for instance in random_instances(15, 500, sizes=[6], scales=(9, 40)):
        optimum = carlier.solve(instance).cmax
        for last in (1, 2, 3):
            *_, result = carlier.events(instance, method=method, max_iterations=last)
            assert result.lower_bound <= optimum <= result.cmax == cmax_of(instance, result.order)
            cut += not result.optimal
    assert cut > 50


@pytest.mark.parametrize(
    ("instance", "calls", "bounds", "order"),
    [
        (carlier.sample(), {"root": 53, "1.B": 50}, [49, 53, 51, 50], [6, 3, 2, 4, 1, 5, 7]),
        (
            lab(8, 1),
            {"root": 156, "1.B": 160, "2.B": 147},
            [147, 156, 147, 160],
            [6, 7, 8, 1, 3, 5, 4, 2],
        ),
    ],
)
def test_the_examples_of_the_recursion(instance, calls, bounds, order):
    run = traced(instance, "lab")
    assert {call["node"]: call["cmax"] for call in run["iterations"]} == calls
    assert [child["bound"] for call in run["iterations"] for child in call["children"]] == bounds
    assert run["order"] == order and all("lb" not in call for call in run["iterations"])


def as_students_write_it(r, p, q, log, ub):
    """The recursion itself, on shared lists. It logs each bound and each restoring."""
    data = carlier.Instance(r, p, q)
    _, scheduled, _, _, sought = islice(carlier.events(data), 5)
    ub[0] = min(ub[0], scheduled.schedule.cmax)
    if found := sought.found:
        for values, raised in ((r, found.r + found.p), (q, found.p + found.q)):
            old, values[found.c - 1] = values[found.c - 1], max(values[found.c - 1], raised)
            bound = next(carlier.events(carlier.Instance(r, p, q), method="baker-su")).bound
            log.append((bound, bound < ub[0]))
            if bound < ub[0]:
                as_students_write_it(r, p, q, log, ub)
            values[found.c - 1] = old
            log.append((found.c, old))


def test_the_events_come_in_the_order_of_a_real_recursion():
    for instance in (carlier.sample("every-fate"), carlier.sample("partition"), lab(20, 3)):
        expected, ours = [], []
        as_students_write_it(list(instance.r), instance.p, list(instance.q), expected, [10**9])
        for event in carlier.events(instance, method="lab"):
            if isinstance(event, events.ChildBounded):
                ours.append((event.node.bound, not event.a_priori))
            elif isinstance(event, events.Restored):
                ours.append((event.change.job, event.change.new))
        assert ours == expected and ours


def test_pinedos_example_as_lateness():
    pinedo = carlier.sample("pinedo")
    assert (pinedo.r, pinedo.p) == ((0, 1, 3, 5), (4, 2, 6, 5))
    assert [pinedo.max_due - q for q in pinedo.q] == [8, 12, 11, 10]
    run = list(carlier.events(pinedo, method="baker-su"))
    bounded = [event for event in run if isinstance(event, events.PrefixBounded)]
    assert [(each.node.name, pinedo.lmax(each.bound), each.fate) for each in bounded] == [
        ("root", 5, "open"),
        ("(1)", 5, "open"),
        ("(2)", 7, "solved"),
        ("(1,2)", 6, "solved"),
        ("(1,3)", 5, "solved"),
        ("(1,4)", 6, "eliminated"),
    ]
    assert [event.jobs for event in run if isinstance(event, events.JobsDominated)] == [(3, 4), ()]
    assert run[-1].order == (1, 3, 4, 2)


@pytest.mark.parametrize(("name", "carliers", "theirs"), [("pinedo", 1, 2), ("textbook", 2, 5)])
def test_carliers_algorithm_needs_fewer_iterations(name, carliers, theirs):
    counts = [
        len(traced(carlier.sample(name), each)["iterations"]) for each in ("textbook", "baker-su")
    ]
    assert counts == [carliers, theirs]


@pytest.mark.parametrize("method", OTHERS)
@pytest.mark.parametrize(
    "option", [{"strategy": "depth-first"}, {"elimination": False}, {"edge_finding": True}]
)
def test_an_option_without_meaning_is_refused_with_the_reason(method, option):
    for call in (carlier.events, carlier.figure, carlier.walkthrough):
        with pytest.raises(
            carlier.CarlierError, match=rf"“{next(iter(option))}”.*“{method}”\. \w+"
        ):
            call(carlier.sample(), method=method, **option)
    with pytest.raises(carlier.CarlierError, match="“third”"):
        carlier.figure(carlier.sample(), "tree", method=method, third=True)


def test_changing_the_method_keeps_what_the_new_one_takes():
    chosen = Options(strategy="depth-first", edge_finding=True, mirror=True)
    assert chosen.under("lab") == Options(method="lab", mirror=True)
