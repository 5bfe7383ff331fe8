"""An order of jobs, laid out in time."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from carlier.model.instance import Data

Order = tuple[int, ...]


class Piece(NamedTuple):
    """A stretch of time in which one job holds the machine."""

    job: int
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Schedule:
    data: Data
    order: Order
    starts: tuple[int, ...]  # by position
    cmax: int

    @property
    def pieces(self) -> tuple[Piece, ...]:
        p = self.data.p
        return tuple(Piece(j, S, S + p[j - 1]) for j, S in zip(self.order, self.starts))

    @property
    def completions(self) -> tuple[int, ...]:
        """C_j, by job."""
        return tuple(piece.end for piece in sorted(self.pieces))


def schedule_of(data: Data, order: Iterable[int]) -> Schedule:
    """Start each job of the order as early as possible.

    >>> schedule_of(Data(r=(0, 1), p=(4, 2), q=(3, 9)), [2, 1]).cmax
    12
    """
    r, p, q = data.r, data.p, data.q
    order = tuple(order)
    starts = []
    t = cmax = 0
    for j in order:
        i = j - 1
        if t < r[i]:
            t = r[i]
        starts.append(t)
        t += p[i]
        if t + q[i] > cmax:
            cmax = t + q[i]
    return Schedule(data, order, tuple(starts), cmax)
