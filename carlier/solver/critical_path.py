"""The critical path (a, b), the interference job c and the critical set K."""

from dataclasses import dataclass

from carlier.model import Schedule


@dataclass(frozen=True, slots=True)
class Interference:
    """Job c, the set K that it holds up, and r(K), p(K), q(K)."""

    c: int
    K: tuple[int, ...]  # in the order of the schedule
    r: int
    p: int
    q: int

    @property
    def h(self) -> int:
        return self.r + self.p + self.q


def critical_path(schedule: Schedule) -> tuple[int, int]:
    """Positions, from 1: b is the last with C + q = Cmax, and a begins its run without idling."""
    p, q, order, starts = schedule.data.p, schedule.data.q, schedule.order, schedule.starts
    b = len(order)
    while starts[b - 1] + p[order[b - 1] - 1] + q[order[b - 1] - 1] != schedule.cmax:
        b -= 1
    a = b
    while a > 1 and starts[a - 2] + p[order[a - 2] - 1] == starts[a - 1]:
        a -= 1
    return a, b


def all_critical_paths(schedule: Schedule) -> list[tuple[int, int]]:
    """Every (a, b) whose r + p + ... + p + q is Cmax: what other tie rules could choose."""
    paths: list[tuple[int, int]] = []
    beginnings: list[int] = []
    free_at = 0
    r, p, q = schedule.data.r, schedule.data.p, schedule.data.q
    for position, (j, start) in enumerate(zip(schedule.order, schedule.starts), 1):
        end = start + p[j - 1]
        if start > free_at:
            beginnings = []
        if start == r[j - 1]:
            beginnings.append(position)
        if end + q[j - 1] == schedule.cmax:
            paths += [(a, position) for a in beginnings]
        free_at = end
    return paths


def interference(schedule: Schedule, a: int, b: int) -> Interference | None:
    """The last job on the path with a shorter tail than the job at b, if there is one."""
    q, order = schedule.data.q, schedule.order
    tail = q[order[b - 1] - 1]
    for position in range(b - 1, a - 1, -1):
        if q[order[position - 1] - 1] < tail:
            K = order[position:b]
            return Interference(order[position - 1], K, *schedule.data.block(K))
    return None
