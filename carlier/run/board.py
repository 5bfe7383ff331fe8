"""What the blackboard would show: all that the Gantt chart and the graph draw from."""

from dataclasses import dataclass, replace

from carlier.model import Data, Instance, Order, Piece, Schedule
from carlier.run.arguments import Argument
from carlier.solver.critical import critical_path, interference
from carlier.solver.nodes import Change


@dataclass(frozen=True)
class Prefix:
    """What is known of the jobs after a fixed start."""

    rest: tuple[Piece, ...] = ()  # their preemptive schedule, as far as it is built
    tried: int | None = None  # the job that has just been put last in the prefix
    latest: int | None = None  # the job that sets the bound
    e: int | None = None  # the soonest that one more job can be done,
    dominated: Order = ()  # and the jobs that are not released before that


@dataclass(frozen=True)
class Board:
    data: Data
    names: tuple[str, ...] = ()
    pieces: tuple[Piece, ...] = ()  # the schedule, as far as it is built
    cmax: int | None = None
    path: Order = ()  # the jobs of the critical path
    c: int | None = None
    K: Order = ()
    relaxed: tuple[Piece, ...] = ()  # the preemptive schedule, as far as it is built
    lb: int | None = None
    ub: int | None = None
    now: int | None = None  # while S or S* is unfolded: the time of the decision,
    ready: Order = ()  # and the jobs it chose from
    changes: tuple[Change, ...] = ()  # heads and tails to show as old and new
    fixed: tuple[Change, ...] = ()  # the precedences in force, newest first
    sequence: Order = ()  # for a large instance: the order to list the jobs in,
    focus: Order = ()  # and the jobs most worth a row of their own
    horizon: int = 0  # the time axis reaches at least this far
    arguments: tuple[Argument, ...] = ()  # what this step holds against UB
    relaxable: bool = False  # keep a row for S*
    prefix: Prefix | None = None  # if `pieces` are only the fixed start of an order
    max_due: int | None = None  # if the tails stand for due dates

    @property
    def order(self) -> Order:
        return tuple(piece.job for piece in self.pieces)

    @property
    def on_machine(self) -> tuple[Piece, ...]:
        return self.pieces + self.prefix.rest if self.prefix else self.pieces

    @property
    def latest(self) -> int | None:
        """The job whose tail ends last, once that has been pointed out."""
        if self.prefix:
            return self.prefix.latest
        return self.path[-1] if self.path else None


def schedule_board(instance: Instance, schedule: Schedule, horizon: int = 0) -> Board:
    """A finished schedule with its critical path."""
    a, b = critical_path(schedule)
    path = schedule.order[a - 1 : b]
    return Board(
        schedule.data,
        instance.names,
        schedule.pieces,
        schedule.cmax,
        path,
        sequence=schedule.order,
        focus=(path[-1], path[0]),
        horizon=horizon,
        max_due=instance.max_due,
    )


def order_board(instance: Instance, schedule: Schedule, horizon: int) -> Board:
    """The same with c and K, for an order that a student has made."""
    board = schedule_board(instance, schedule, horizon)
    if found := interference(schedule, *critical_path(schedule)):
        return replace(board, c=found.c, K=found.K, focus=(found.c, *board.focus))
    return board
