"""The search that every method shares: take an open node, work on it, and open its children."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from numbers import Real
from typing import NamedTuple

from carlier.model import Data, Order, Schedule, of_type, schedule_of
from carlier.solver import baker_su, lab, textbook
from carlier.solver.events import Event, NodeClosed, NodesPruned, OpenNodes, PrefixBounded, Result
from carlier.solver.frontier import Frontier
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import ROOT, Node
from carlier.solver.options import TEXTBOOK, Options
from carlier.solver.schrage import schrage


@dataclass(frozen=True)
class Method:
    # From the root's data, the options, the iteration's number, its node and UB. The same
    # arguments always give the same events.
    iterate: Callable[[Data, Options, int, Node, int | None], Iteration]
    start: Callable[[Data], PrefixBounded | None] = lambda root: None  # before iteration 1


METHODS = {
    "textbook": Method(textbook.iterate),
    "lab": Method(lab.iterate),
    "baker-su": Method(baker_su.iterate, baker_su.start),
}


class Turn(NamedTuple):
    """An iteration, and what it did to the open nodes."""

    work: Iteration
    pruned: NodesPruned
    closed: NodeClosed


class Standing(NamedTuple):
    """Where a search stands between two iterations."""

    iterations: int
    best: Schedule  # the shortest so far, on the root's data
    open: OpenNodes

    def after(self, turn: Turn) -> "Standing":
        best = self.best
        for better in turn.work.improvements:
            best = shorter(best, better.order)
        return Standing(self.iterations + 1, best, turn.closed.open)


def shorter(best: Schedule, order: Order) -> Schedule:
    """The shorter of a schedule and a newer order, measured on the same data; on a tie the newer.

    An order that lowers UB need not win: UB is measured on a node's data, and Baker and Su's
    first order can be worse than Schrage's.
    """
    newer = schedule_of(best.data, order)
    return newer if newer.cmax <= best.cmax else best


def root_data(instance: Data, options: Options) -> Data:
    return instance.mirror() if options.mirror else instance


def start_of(instance: Data, options: Options) -> tuple[PrefixBounded | None, Standing]:
    """What the method does before its first iteration, and where that leaves it."""
    root = root_data(instance, options)
    started, best = METHODS[options.method].start(root), schrage(root)
    if started and started.order:
        return started, Standing(0, shorter(best, started.order), OpenNodes(0, (), None))
    return started, Standing(0, best, OpenNodes(1, (ROOT,), started.bound if started else None))


def turns(instance: Data, options: Options = TEXTBOOK) -> Iterator[Turn]:
    """The search, lazily, an iteration at a time."""
    root, iterate = root_data(instance, options), METHODS[options.method].iterate
    frontier = Frontier(options.strategy)
    for node in start_of(instance, options)[1].open.first:
        frontier.add(node)
    ub: int | None = None
    number = 0
    while frontier:
        number += 1
        work = iterate(root, options, number, frontier.take(), ub)
        for node in work.opened:
            frontier.add(node)
        pruned: tuple[Node, ...] = ()
        if better := work.improvements:
            ub = better[-1].ub
            pruned = frontier.prune(ub)
        waiting = frontier.report()
        if (bound := work.unformed_bound) is not None:
            waiting = replace(waiting, bound=bound)
        yield Turn(work, NodesPruned(pruned), NodeClosed(work.outcome, waiting))


def result_of(instance: Data, options: Options, standing: Standing) -> Result:
    """The best order so far and what is proved about it, in terms of the original data."""
    iterations, best, waiting = standing
    schedule = schedule_of(instance, reversed(best.order) if options.mirror else best.order)
    bound = schedule.cmax if waiting.bound is None else waiting.bound
    return Result(schedule.order, schedule.cmax, waiting.count == 0, bound, iterations)


def events(
    instance: Data,
    *,
    method: str = "textbook",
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
    options = Options(strategy, elimination, edge_finding, mirror, method)
    return _events(instance, options, max_iterations)


def _events(instance: Data, options: Options, max_iterations: int | None) -> Iterator[Event]:
    started, standing = start_of(instance, options)
    if started:
        yield started
    for turn in turns(instance, options):
        for event in turn.work.events():
            yield event
            if turn.pruned.nodes and event is turn.work.improvements[-1].event:
                yield turn.pruned
        yield turn.closed
        standing = standing.after(turn)
        if max_iterations is not None and standing.iterations >= max_iterations:
            break
    yield result_of(instance, options, standing)
