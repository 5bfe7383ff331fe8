"""A snapshot: the schedule, marks and bounds that the Gantt chart and the graph draw at a step."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from carlier.model import Data, Instance, Order, Piece, Schedule
from carlier.run.bound_sums import BoundSum
from carlier.solver.critical_path import critical_path, interference
from carlier.solver.nodes import Change
from carlier.solver.schrage import Decision


class Stretch(NamedTuple):
    """A part of the schedule with a bracket under it, labelled by the message figure.<name>."""

    name: str
    pieces: tuple[Piece, ...]
    symbol: str = ""  # with one, the graph outlines its jobs too


class Spotlight(NamedTuple):
    """What a step speaks of: all of some jobs, and these pieces of every job, such as `machine`."""

    jobs: Order = ()
    pieces: tuple[str, ...] = ()


@dataclass(frozen=True)
class Snapshot:
    data: Data
    names: tuple[str, ...] = ()
    max_due: int | None = None  # if the tails stand for due dates

    # The schedule, as far as it is built
    pieces: tuple[Piece, ...] = ()
    order: Order = ()  # the jobs whose places in it are decided
    stretches: tuple[Stretch, ...] = ()
    relaxed: tuple[Piece, ...] = ()  # the preemptive schedule
    has_relaxed_row: bool = False  # kept even while that is empty, so that nothing moves

    # The jobs that stand out
    path: Order = ()  # the critical path
    c: int | None = None
    K: Order = ()
    latest: int | None = None  # the job whose tail ends last
    ready: Order = ()  # the jobs that a decision chooses from
    other_roles: Mapping[int, str] = field(default_factory=dict)
    legend_roles: tuple[str, ...] = ("critical",)
    spotlight: Spotlight | None = None  # with none, everything is lit

    # Times and bounds
    cmax: int | None = None
    lb: int | None = None
    ub: int | None = None
    now: int | None = None  # the time of a decision
    deadline: tuple[str, int] | None = None  # one more time to mark, and its symbol
    bound_sums: tuple[BoundSum, ...] = ()  # what this step holds against UB
    changes: tuple[Change, ...] = ()  # heads and tails to show as old and new
    fixed: tuple[Change, ...] = ()  # the precedences in force, newest first

    # For the layout
    sequence: Order = ()  # for a large instance: the order to list the jobs in,
    focus: Order = ()  # and the jobs most worth a row of their own
    horizon: int = 0  # the time axis reaches at least this far,
    usual_horizon: int = 0  # and this far too, unless that leaves much of it empty

    @cached_property
    def roles(self) -> dict[int, str]:
        """The role of each job that stands out. figures/theme.py gives each role its look."""
        roles = dict.fromkeys(self.path, "critical") | dict.fromkeys(self.K, "K")
        return {**roles, **({self.c: "c"} if self.c else {}), **self.other_roles}

    @cached_property
    def placed(self) -> dict[int, tuple[Piece, ...]]:
        """The pieces of each job that is on the machine."""
        placed: dict[int, tuple[Piece, ...]] = {}
        for piece in self.pieces:
            placed[piece.job] = (*placed.get(piece.job, ()), piece)
        return placed

    def at_decision(self, decision: Decision) -> "Snapshot":
        job, start, _ = decision.piece
        lit = Spotlight(decision.ready, ("machine", "relaxed"))
        return replace(self, now=start, ready=decision.ready, focus=(job,), spotlight=lit)


def schedule_snapshot(instance: Instance, schedule: Schedule, horizon: int = 0) -> Snapshot:
    """A finished schedule with its critical path."""
    a, b = critical_path(schedule)
    path = schedule.order[a - 1 : b]
    return Snapshot(
        schedule.data,
        instance.names,
        instance.max_due,
        pieces=schedule.pieces,
        order=schedule.order,
        cmax=schedule.cmax,
        path=path,
        latest=path[-1],
        sequence=schedule.order,
        focus=(path[-1], path[0]),
        horizon=horizon,
    )


def order_snapshot(instance: Instance, schedule: Schedule, horizon: int) -> Snapshot:
    """The same with c and K, for an order that a student has made."""
    snapshot = schedule_snapshot(instance, schedule, horizon)
    if found := interference(schedule, *critical_path(schedule)):
        focus, roles = (found.c, *snapshot.focus), ("critical", "c", "K")
        return replace(snapshot, c=found.c, K=found.K, focus=focus, legend_roles=roles)
    return snapshot
