"""The preemptive bound of a fixed start of the order, for Baker and Su's method."""

from dataclasses import dataclass

from carlier.model import Data, Order, Piece, schedule_of
from carlier.solver.schrage import preemptive


@dataclass(frozen=True, slots=True)
class Relaxation:
    fixed: tuple[Piece, ...]  # the prefix
    own: int  # its largest C + q
    rest: tuple[Piece, ...]  # the schedule that S* makes of the other jobs
    lb: int  # and its Cmax

    @property
    def t(self) -> int:
        """When the prefix ends."""
        return self.fixed[-1].end if self.fixed else 0

    @property
    def bound(self) -> int:
        return max(self.own, self.lb)

    @property
    def interrupted(self) -> Order:
        """The jobs that S* has split."""
        last = {piece.job: piece for piece in self.rest}
        return tuple(dict.fromkeys(piece.job for piece in self.rest if last[piece.job] != piece))


def remaining(data: Data, prefix: Order) -> list[int]:
    placed = set(prefix)
    return [j for j in data.jobs if j not in placed]


def relax(data: Data, prefix: Order) -> Relaxation:
    """
    >>> relax(Data(r=(0, 1, 3), p=(4, 2, 6), q=(4, 0, 1)), (2,)).bound
    14
    """
    start, jobs = schedule_of(data, prefix), remaining(data, prefix)
    fixed = start.pieces
    t = fixed[-1].end if fixed else 0
    others = Data(
        r=tuple([max(t, data.r[j - 1]) for j in jobs]),
        p=tuple([data.p[j - 1] for j in jobs]),
        q=tuple([data.q[j - 1] for j in jobs]),
    )
    pieces: list[Piece] = []
    lb = preemptive(others, pieces)
    rest = tuple([Piece(jobs[k - 1], begins, ends) for k, begins, ends in pieces])
    return Relaxation(fixed, start.cmax, rest, lb)
