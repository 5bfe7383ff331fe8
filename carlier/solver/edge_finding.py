"""Edge finding (Carlier and Pinson): the elimination test for every set, not for K alone.

To reach Cmax <= T, job i must follow all of a set I if min(r(I), r_i) + p(I) + p_i + q(I) > T.
Only the sets "head at least x and tail at least y" matter. They form a table, with a row for
each tail y and a column for each job in order of release, which numpy fills a slice at a time.
Tails are raised by doing the same on the mirror problem.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from carlier.model import Data
from carlier.solver.nodes import Change, Field

Vector = NDArray[np.int64]
_SLICE = 250_000  # table cells held at once
_NEVER = -(2**62)


@dataclass(frozen=True, slots=True)
class Edge:
    """A set forced a job after it (or before it), because near + p + p_i + far > T.

    For a head, near is min(r(I), r_i) and far is q(I); for a tail, r and q change places.
    """

    change: Change
    near: int
    p: int
    p_i: int
    far: int


@dataclass(frozen=True, slots=True)
class Overload:
    """A set with h(I) > T: nothing in the node can reach T."""

    jobs: tuple[int, ...]
    r: int
    p: int
    q: int


def tighten(data: Data, T: int, edges: list[Edge] | None = None) -> tuple[Data, Overload | None]:
    """Raise heads and tails until nothing changes. The reasons are appended to `edges`."""
    r, p, q = (np.array(column, dtype=np.int64) for column in (data.r, data.p, data.q))
    field: Field = "r"
    quiet = 0
    overloaded: tuple[int, ...] = ()
    while quiet < 2 and not overloaded:
        heads, tails = (r, q) if field == "r" else (q, r)
        raised, overloaded = _raise_heads(heads, p, tails, T, field, edges)
        quiet = quiet + 1 if np.array_equal(raised, heads) else 0
        heads[:] = raised
        field = "q" if field == "r" else "r"
    data = Data(tuple(r.tolist()), data.p, tuple(q.tolist()))
    return data, Overload(overloaded, *data.block(overloaded)) if overloaded else None


def _raise_heads(
    r: Vector, p: Vector, q: Vector, T: int, field: Field, edges: list[Edge] | None
) -> tuple[Vector, tuple[int, ...]]:
    """One pass: the new heads, or the old ones and an overloaded set."""
    by_release = np.argsort(r, kind="stable")
    heads, times, tails = r[by_release], p[by_release], q[by_release]
    raised = heads.copy()
    reasons: dict[int, Edge] = {}
    for y in _slices(tails):
        member = tails >= y
        work = np.cumsum((member * times)[:, ::-1], axis=1)[:, ::-1]
        from_here = heads + work  # when the members from this column on can be done
        so_far = np.maximum.accumulate(np.where(member, from_here, _NEVER), axis=1)
        done = so_far[:, -1:]  # the largest r(J) + p(J) in the row
        if (done + y).max() > T:
            row = int((done + y).argmax())
            first = int(so_far[row].argmax())
            return r, _numbers(by_release[first:][member[row, first:]])
        forced = ~member & (np.maximum(so_far, from_here) + times > T - y)
        proposals = np.where(forced, done, 0)
        best = proposals.max(axis=0)
        for i in np.flatnonzero(best > raised).tolist() if edges is not None else ():
            row = int(proposals[:, i].argmax())
            first = int(so_far[row, : i + 1].argmax()) if so_far[row, i] >= from_here[row, i] else i
            inside = by_release[first:][member[row, first:]]
            job = int(by_release[i]) + 1
            change = Change(job, field, int(heads[i]), int(best[i]), _numbers(inside))
            near = min(int(r[inside].min()), change.old)
            work_inside, far = int(p[inside].sum()), int(q[inside].min())
            reasons[job] = Edge(change, near, work_inside, int(times[i]), far)
        np.maximum(raised, best, out=raised)
    if edges is not None:
        edges += (reasons[job] for job in sorted(reasons))
    result = np.empty_like(r)
    result[by_release] = raised
    return result, ()


def _slices(tails: Vector) -> Iterator[Vector]:
    """The table's rows, as column vectors short enough to keep memory flat."""
    rows = np.sort(tails)[:, np.newaxis]
    height = max(1, _SLICE // len(tails))
    return (rows[start : start + height] for start in range(0, len(rows), height))


def _numbers(indices: NDArray[np.intp]) -> tuple[int, ...]:
    return tuple(sorted((indices + 1).tolist()))
