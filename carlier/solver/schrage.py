"""Schrage's algorithm S and its preemptive form S*. Ties go to the lowest job number.

Both keep the ready jobs in a heap of single integers, `i - q[i] * n` for the job with index i.
The smallest is the job with the longest tail and then the lowest number, and `% n` gives i back.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush

from carlier.model import Data, Piece, Schedule


def schrage(data: Data) -> Schedule:
    """Whenever the machine is free, start the released job with the longest tail."""
    r, p, q, n = data.r, data.p, data.q, data.n
    unreleased = sorted(range(n), key=r.__getitem__, reverse=True)
    ready: list[int] = []
    order, starts = [], []
    t = cmax = 0
    for _ in range(n):
        if not ready and t < r[unreleased[-1]]:
            t = r[unreleased[-1]]
        while unreleased and r[unreleased[-1]] <= t:
            i = unreleased.pop()
            heappush(ready, i - q[i] * n)
        i = heappop(ready) % n
        order.append(i + 1)
        starts.append(t)
        t += p[i]
        if t + q[i] > cmax:
            cmax = t + q[i]
    return Schedule(data, tuple(order), tuple(starts), cmax)


def preemptive(data: Data, pieces: list[Piece] | None = None) -> int:
    """Cmax of S*, where a release with a strictly longer tail interrupts the running job.

    The schedule itself is appended to `pieces`, if given.
    """
    r, q, n = data.r, data.q, data.n
    left = list(data.p)
    unreleased = sorted(range(n), key=r.__getitem__, reverse=True)
    ready: list[int] = []
    t = cmax = 0
    while ready or unreleased:
        if not ready and t < r[unreleased[-1]]:
            t = r[unreleased[-1]]
        while unreleased and r[unreleased[-1]] <= t:
            i = unreleased.pop()
            heappush(ready, i - q[i] * n)
        running = heappop(ready) % n
        end = t + left[running]
        while unreleased and r[unreleased[-1]] < end:
            i = unreleased.pop()
            heappush(ready, i - q[i] * n)
            if q[i] > q[running]:
                end = r[i]
        if pieces is not None:
            pieces.append(Piece(running + 1, t, end))
        left[running] -= end - t
        t = end
        if left[running]:
            heappush(ready, running - q[running] * n)
        elif t + q[running] > cmax:
            cmax = t + q[running]
    return cmax


@dataclass(frozen=True, slots=True)
class Decision:
    """One choice made by S or S*."""

    data: Data
    piece: Piece
    ready: tuple[int, ...]  # released and unfinished, the chosen job among them
    tied: tuple[int, ...]  # the ready jobs with the longest tail
    idle_since: int | None  # set when the machine had to wait for a release
    interrupted_by: int | None


def decision(data: Data, pieces: Sequence[Piece], index: int) -> Decision:
    """What the algorithm saw when it chose `pieces[index]`."""
    piece = pieces[index]
    ready = sorted({each.job for each in pieces[index:] if data.r[each.job - 1] <= piece.start})
    free_at = pieces[index - 1].end if index else 0
    resumes = any(later.job == piece.job for later in pieces[index + 1 :])
    tied = tuple(j for j in ready if data.q[j - 1] == data.q[piece.job - 1])
    idle_since = free_at if free_at < piece.start else None
    interrupted_by = pieces[index + 1].job if resumes else None
    return Decision(data, piece, tuple(ready), tied, idle_since, interrupted_by)
