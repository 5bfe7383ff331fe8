"""S with foresight: a heuristic that aims at a given Cmax, and usually finds the optimum.

S goes wrong by starting a job that more urgent ones will have to wait for. This version first
asks whether they can afford the wait. If not, it starts a shorter job, or leaves the machine idle.
"""

import math
import time
from heapq import heapify, heappop, heappush

import numpy as np

from carlier.model import Data, Order

_DONE = 2**62


def aim(data: Data, T: int, deadline: float = math.inf) -> Order | None:
    """An order built to have Cmax <= T, though it may miss. None once the deadline has passed."""
    by_tail = sorted(range(data.n), key=data.q.__getitem__, reverse=True)
    r, p, q = ([column[i] for i in by_tail] for column in (data.r, data.p, data.q))
    # From here on, job k is the k-th most urgent. latest[k] is the last moment at which the
    # machine can turn to the unscheduled jobs among 0..k, and have them all delivered by T.
    latest = T - np.array(q, dtype=np.int64) - np.cumsum(p, dtype=np.int64)
    unreleased = sorted(range(data.n), key=r.__getitem__, reverse=True)
    ready: list[int] = []
    order: list[int] = []
    t = 0
    while ready or unreleased:
        if time.monotonic() > deadline:
            return None
        if not ready and t < r[unreleased[-1]]:
            t = r[unreleased[-1]]
        while unreleased and r[unreleased[-1]] <= t:
            heappush(ready, unreleased.pop())
        k = heappop(ready)
        blocks = k and unreleased and r[unreleased[-1]] < t + p[k]
        if blocks and p[k] > (room := int(latest[latest[:k].argmin()]) - t):
            limits = np.minimum.accumulate(latest)
            short = sorted(j for j in ready if p[j] <= room)
            filler = next((j for j in short if t + p[j] <= limits[j - 1]), None)
            if filler is not None:
                ready[ready.index(filler)], k = k, filler
                heapify(ready)
            elif r[unreleased[-1]] - limits[-1] <= p[k] - room:  # idling is the smaller harm
                heappush(ready, k)
                t = r[unreleased[-1]]
                continue
        order.append(by_tail[k] + 1)
        t += p[k]
        latest[k + 1 :] += p[k]
        latest[k] = _DONE
    return tuple(order)
