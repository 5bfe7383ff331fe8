"""Every number of the textbook's example, and the reference traces."""

import json

import pytest

import carlier
from carlier.lesson.trace import trace_json
from carlier.solver.events import PathFound, Relaxed, TestsRun, UpperBoundChecked
from carlier.solver.options import Options
from carlier.solver.search import iterations
from tests.support import REFERENCE

FIRST, SECOND = (iteration for iteration in iterations(carlier.sample("textbook")))


def test_the_data():
    instance = carlier.sample("textbook")
    assert instance.r == (10, 13, 11, 20, 30, 0, 30)
    assert instance.p == (5, 6, 7, 4, 3, 6, 2)
    assert instance.q == (7, 26, 24, 21, 8, 17, 0)


def table_of(work):
    schedule, found = work.schedule, work.found
    return [
        (work.node.name, work.data.r[0]),
        schedule.order,
        schedule.completions,
        (schedule.cmax, work[UpperBoundChecked].ub, work[Relaxed].lb),
        (work[PathFound].a, work[PathFound].b, found.c, found.K),
        (found.r, found.p, found.q, found.h),
        *(
            (c.change.field, c.change.job, c.change.new, c.h_with_c, c.node.bound, c.a_priori)
            for c in work.children
        ),
    ]


def test_iteration_1():
    assert table_of(FIRST) == [
        ("root", 10),
        (6, 1, 2, 3, 4, 5, 7),
        (15, 21, 28, 32, 35, 6, 37),
        (53, 53, 49),
        (2, 5, 1, (2, 3, 4)),
        (11, 17, 21, 49),
        ("q", 1, 38, 53, 53, True),
        ("r", 1, 28, 40, 49, False),
    ]
    trials = [(t.job, t.after and t.after.new, t.before) for t in FIRST[TestsRun].trials]
    assert trials == [(1, 28, None), (6, None, None)]


def test_iteration_2():
    assert table_of(SECOND) == [
        ("1.B", 28),
        (6, 3, 2, 4, 1, 5, 7),
        (33, 24, 18, 28, 36, 6, 38),
        (50, 50, 49),
        (2, 3, 3, (2,)),
        (13, 6, 26, 45),
        ("q", 3, 32, 50, 50, True),
        ("r", 3, 19, 50, 50, True),
    ]
    assert SECOND.get(TestsRun) is None


def test_the_result():
    *_, result = carlier.events(carlier.sample("textbook"))
    assert (result.order, result.cmax, result.optimal) == ((6, 3, 2, 4, 1, 5, 7), 50, True)


@pytest.mark.parametrize("line", range(28))
def test_reference_trace(line):
    wanted = json.loads((REFERENCE / "reference-traces.jsonl").read_text().splitlines()[line])
    instance = carlier.Instance(wanted["r"], wanted["p"], wanted["q"])
    got = json.loads(
        "".join(trace_json(instance, Options(wanted["strategy"], wanted["elimination"]), 1000))
    )
    for key in ("optimal", "cmax", "order", "iterations"):
        assert got[key] == wanted[key]
