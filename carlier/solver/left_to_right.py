"""A second exact search, for instances where free jobs must fill the gaps between fixed ones.

Carlier's branching stalls there, since no bound sees that a gap cannot be filled. This search
decides whether Cmax <= T can be reached, by building the order from the left, depth first. Each job
then has a deadline T - q. A set of jobs is the bits of one integer, job k being bit k.
"""

import math
import random
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import islice
from typing import NamedTuple

from carlier.model import Data, Order

MOST_JOBS = 400
MOST_REMEMBERED = 300_000  # failed sets, for each of up to three searches; about 40 MB each
_LONGEST_GAP = 2**17  # in units of the p's greatest common divisor; longer ones get no subset sums
_LOOKED_AHEAD = 2  # jobs that are not yet released
_NEVER = 10**30
_FIRST_BUDGET = 3  # nodes for each job, before the first restart


class LeftToRight:
    """It works a few nodes at a time, so that it can take turns with another search."""

    def __init__(self, data: Data, T: int) -> None:
        self.T = T
        self.order: Order | None = None  # once one is found
        self.is_impossible = False
        self._r, self._p, self._due = data.r, data.p, [T - q for q in data.q]
        self._unit = math.gcd(*data.p) or 1
        self._by_release = sorted(range(data.n), key=data.r.__getitem__)
        self._failed: dict[int, int] = {}  # by the set of jobs left: the earliest start that failed
        self._chance = random.Random(0)
        self._nodes = self._search()

    def advance(self, nodes: int) -> None:
        for _ in islice(self._nodes, nodes):
            pass

    def _search(self) -> Iterator[None]:
        """Restart with shuffled ties and a growing budget, keeping what failed."""
        n = len(self._p)
        ranks: list[float] = [-p for p in self._p]  # at first the longest job wins a tie
        budget = _FIRST_BUDGET * n
        while self.order is None and not self.is_impossible:
            yield from islice(self._depth_first(ranks), budget)
            ranks = [-p * self._chance.uniform(0.2, 1) for p in self._p]
            budget += budget // 8 + 1

    def _depth_first(self, ranks: list[float]) -> Iterator[None]:
        everything = (1 << len(self._p)) - 1
        stack = [(everything, 0, self._candidates(everything, 0, ranks))]
        order: list[int] = []
        while stack:
            yield
            left, t, untried = stack[-1]
            del order[len(stack) - 1 :]
            k = next(untried, None)
            if k is None:
                self._remember(left, t)
                stack.pop()
                continue
            order.append(k + 1)
            left, t = left & ~(1 << k), max(t, self._r[k]) + self._p[k]
            if not left:
                self.order = tuple(order)
                return
            if t < self._failed.get(left, math.inf):  # the same jobs, no earlier, fail again
                stack.append((left, t, self._candidates(left, t, ranks)))
        self.is_impossible = True

    def _remember(self, left: int, t: int) -> None:
        if len(self._failed) >= MOST_REMEMBERED:
            self._failed.clear()
        self._failed[left] = t

    def _candidates(self, left: int, t: int, ranks: list[float]) -> Iterator[int]:
        """The jobs worth trying next, least idle time first; none if some job must be late."""
        r, p, due = self._r, self._p, self._due
        jobs = [k for k in self._by_release if left >> k & 1]
        if not self._fits_with_interruptions(jobs, t):
            return
        spare = max(due[k] for k in jobs) - t - sum(p[k] for k in jobs)  # time that may be idle
        coming = [j for j in jobs if r[j] > t][:_LOOKED_AHEAD]
        gaps = [gap for j in coming if (gap := self._gap_before(j, jobs, t))]
        if any(gap.idle_after(0) > spare for gap in gaps):
            return
        idling = []
        for k in sorted(self._may_be_next(jobs, t), key=lambda k: (due[k], ranks[k], k)):
            wait = max(0, r[k] - t)
            idle = wait + max((g.idle_after(wait + p[k]) for g in gaps if g.job != k), default=0)
            if idle == 0:
                yield k  # at once, since the rest are often never needed
            elif idle <= spare:
                idling.append((idle, k))
        yield from (k for _, k in sorted(idling, key=lambda pair: pair[0]))

    def _may_be_next(self, jobs: list[int], t: int) -> list[int]:
        """Those that leave the most pressing job in time; of equal jobs, only one."""
        r, p, due = self._r, self._p, self._due
        start = {k: r[k] if r[k] > t else t for k in jobs}
        # A job that starts after another could have finished would only leave the machine idle.
        soonest = min(jobs, key=lambda k: start[k] + p[k])
        finish = start[soonest] + p[soonest]
        tightest = min(jobs, key=lambda k: due[k] - p[k])
        latest_end = due[tightest] - p[tightest]
        by_data = {
            (start[k], p[k], due[k]): k
            for k in jobs
            if (start[k] < finish or k == soonest)
            and (start[k] + p[k] <= latest_end or k == tightest)
        }
        return list(by_data.values())

    def _fits_with_interruptions(self, jobs: list[int], t: int) -> bool:
        """The preemptive bound: always run the released job with the earliest deadline."""
        ready: list[tuple[int, int]] = []
        for k in (*jobs, None):
            release = _NEVER if k is None else self._r[k]
            while ready and t < release:
                due, work = heappop(ready)
                if t + work > due:
                    return False
                done = min(work, release - t)
                t += done
                if done < work:
                    heappush(ready, (due, work - done))
            if k is not None:
                t = max(t, release)
                heappush(ready, (self._due[k], self._p[k]))
        return True

    def _gap_before(self, j: int, jobs: list[int], t: int) -> "_Gap | None":
        """None if it is too long to work out."""
        r, p, unit = self._r, self._p, self._unit
        latest_start = self._due[j] - p[j]
        if (latest_start - t) // unit > _LONGEST_GAP:
            return None
        sums, mask = 1, (2 << (latest_start - t) // unit) - 1
        for k in jobs:
            if k != j and r[k] + p[k] <= latest_start:
                sums |= (sums << p[k] // unit) & mask
        return _Gap(j, r[j] - t, latest_start - t, sums, unit)


class _Gap(NamedTuple):
    """The time from now until a job that is not yet released."""

    job: int
    shortest: int  # until its release
    longest: int  # until its latest start
    sums: int  # bit s is set if some of the other jobs take s units together
    unit: int

    def idle_after(self, used: int) -> int:
        """How long the machine must stand idle in the gap, once so much of it is used."""
        fitting = self.sums & (2 << max(0, self.longest - used) // self.unit) - 1
        return max(0, self.shortest - used - self.unit * (fitting.bit_length() - 1))
