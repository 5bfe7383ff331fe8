"""Algorithm C: take an open node, work on it, open its children, until none is left."""

from collections.abc import Iterator
from numbers import Real
from typing import NamedTuple

from carlier.model import Data, Order, of_type, schedule_of
from carlier.solver.events import Event, NodeClosed, NodesPruned, Result
from carlier.solver.frontier import Frontier
from carlier.solver.iteration import TEXTBOOK, Iteration, Options, iterate
from carlier.solver.nodes import Node


class Turn(NamedTuple):
    """An iteration, and what it did to the open nodes."""

    work: Iteration
    pruned: NodesPruned
    closed: NodeClosed


def root_data(instance: Data, options: Options) -> Data:
    return instance.mirror() if options.mirror else instance


def turns(instance: Data, options: Options = TEXTBOOK) -> Iterator[Turn]:
    """The search, lazily, an iteration at a time."""
    root = root_data(instance, options)
    frontier = Frontier(options.strategy)
    frontier.add(Node())
    ub: int | None = None
    number = 0
    while frontier:
        number += 1
        work = iterate(root, options, number, frontier.take(), ub)
        pruned: tuple[Node, ...] = ()
        if work.checked and work.checked.improved:
            ub = work.checked.ub
            pruned = frontier.prune(ub)
        for child in work.children:
            if not child.a_priori:
                frontier.add(child.node)
        yield Turn(work, NodesPruned(pruned), NodeClosed(work.outcome, frontier.report()))


def result_of(
    instance: Data, options: Options, best: Order, last: NodeClosed, count: int
) -> Result:
    """Where the search stands after `count` iterations, in terms of the original data."""
    schedule = schedule_of(instance, reversed(best) if options.mirror else best)
    bound = schedule.cmax if last.open.bound is None else last.open.bound
    return Result(schedule.order, schedule.cmax, last.open.count == 0, bound, count)


def events(
    instance: Data,
    *,
    strategy: str = "textbook",
    elimination: bool = True,
    edge_finding: bool = False,
    mirror: bool = False,
    max_iterations: int | None = None,
) -> Iterator[Event]:
    """The search, lazily, as typed events. The last one is the Result.

    >>> [type(event).__name__ for event in events(Data(r=(0,), p=(2,), q=(1,)))][:3]
    ['NodeSelected', 'Scheduled', 'UpperBoundChecked']
    """
    of_type("instance", instance, Data, "instance")
    if max_iterations is not None:
        of_type("max_iterations", max_iterations, Real, "number")
    options = Options(
        strategy=strategy, elimination=elimination, edge_finding=edge_finding, mirror=mirror
    )
    return _events(instance, options, max_iterations)


def _events(instance: Data, options: Options, max_iterations: int | None) -> Iterator[Event]:
    best: Order = ()
    for number, (work, pruned, closed) in enumerate(turns(instance, options), 1):
        best = work.better_order or best
        happened = (
            work.selected,
            work.tightened,
            work.scheduled,
            work.checked,
            pruned if pruned.nodes else None,
            work.path,
            work.sought,
            work.relaxed,
            *work.children,
            work.tests,
            closed,
        )
        yield from (event for event in happened if event)
        if not closed.open.count or (max_iterations is not None and number >= max_iterations):
            yield result_of(instance, options, best, closed, number)
            return
