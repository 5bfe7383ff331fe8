"""The two children of a node, and the elimination tests. Numbers are the textbook's equations."""

from dataclasses import dataclass

from carlier.model import Data
from carlier.solver.critical_path import Interference
from carlier.solver.nodes import Change


def before_K(data: Data, j: int, found: Interference) -> Change:
    """q_j := max(q_j, p(K) + q(K)): (6.71) and (6.77)."""
    old = data.q[j - 1]
    return Change(j, "q", old, max(old, found.p + found.q), found.K)


def after_K(data: Data, j: int, found: Interference) -> Change:
    """r_j := max(r_j, r(K) + p(K)): (6.72) and (6.75)."""
    old = data.r[j - 1]
    return Change(j, "r", old, max(old, found.r + found.p), found.K)


def h_with_c(data: Data, found: Interference, change: Change) -> int:
    """h(K + {c}) with this one change made."""
    r, p, q = data.job(found.c)
    r, q = (change.new, q) if change.field == "r" else (r, change.new)
    return min(r, found.r) + p + found.p + min(q, found.q)


@dataclass(frozen=True, slots=True)
class Trial:
    """The two tests on one job of L."""

    job: int
    if_first: int  # the left side of (6.74): a bound if the job goes before K
    if_last: int  # the left side of (6.76): a bound if it goes after K
    after: Change | None  # (6.75), when (6.74) holds
    before: Change | None  # (6.77), when (6.76) holds

    @property
    def changes(self) -> tuple[Change, ...]:
        return tuple(change for change in (self.after, self.before) if change)


def elimination_tests(data: Data, found: Interference, ub: int) -> tuple[Trial, ...]:
    """One trial for each job of L (6.73), all on the same data."""
    K, room = set(found.K), ub - found.h
    trials = []
    for i in [j for j, p in enumerate(data.p, 1) if p > room and j not in K]:
        r, p, q = data.job(i)
        if_first, if_last = r + p + found.p + found.q, found.r + p + found.p + q
        after = after_K(data, i, found) if if_first >= ub else None
        before = before_K(data, i, found) if if_last >= ub else None
        trials.append(Trial(i, if_first, if_last, after, before))
    return tuple(trials)
