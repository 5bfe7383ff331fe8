"""The search that every method shares: take an open node, work on it, and open its children."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from numbers import Real

from carlier.model import CarlierError, Data, of_type, schedule_of
from carlier.solver.events import Event, NodeClosed, NodesPruned, OpenNodes, Result
from carlier.solver.iteration import Improvement, Iteration
from carlier.solver.nodes import ROOT, Node
from carlier.solver.open_nodes import OpenNodeQueue
from carlier.solver.options import METHODS, TEXTBOOK, Options, picks_of
from carlier.solver.schrage import schrage


def iterations(instance: Data, options: Options = TEXTBOOK) -> Iterator[Iteration]:
    """The search, lazily, from iteration 1 on."""
    root, method = root_data(instance, options), METHODS[options.method]
    open_nodes = OpenNodeQueue(options.strategy)
    for node in iteration_zero(root, options).open.first:
        open_nodes.add(node)
    ub: int | None = None
    number, picks = 0, dict(options.picks)
    while open_nodes:
        number += 1
        node = _next_node(open_nodes, number, picks.pop(number, None))
        iteration = iterate(root, options, number, node, ub)
        for child in iteration.children:
            if child.fate == "open":
                open_nodes.add(child.node)
        if improvements := iteration.improvements:
            ub = improvements[-1].ub
            iteration.pruned = open_nodes.prune(ub)
        iteration.open = open_nodes.report()
        if (bound := method.unformed_bound(root, iteration)) is not None:
            iteration.open = replace(iteration.open, bound=bound)
        if picks and not open_nodes:
            late = min(picks)
            raise CarlierError("error.pick_late", node=picks[late], k=late, last=number)
        yield iteration


def _next_node(open_nodes: OpenNodeQueue, number: int, picked: str | None) -> Node:
    if picked is None:
        return open_nodes.take()
    if node := open_nodes.take_named(picked):
        return node
    names = [node.name for node in open_nodes.report().first]
    names += ["…"] * (len(open_nodes) > len(names))
    raise CarlierError("error.pick_closed", node=picked, k=number, nodes=", ".join(names))


def iterate(root: Data, options: Options, number: int, node: Node, ub: int | None) -> Iteration:
    """One iteration of the chosen method."""
    method = METHODS[options.method]
    switches = {name: getattr(options, name) for name in method.switches}
    return Iteration(number, method.iterate(root, number, node, ub, **switches))


def iteration_zero(root: Data, options: Options) -> Iteration:
    """What the method does before its first iteration. The root is open, unless that solves it."""
    iteration = Iteration(0, METHODS[options.method].start(root))
    if not iteration.improvements:
        iteration.open = OpenNodes(1, (ROOT,), iteration.root_bound)
    return iteration


def root_data(instance: Data, options: Options) -> Data:
    return instance.mirror() if options.mirror else instance


def result_of(
    instance: Data, options: Options, count: int, found: list[Improvement], open_nodes: OpenNodes
) -> Result:
    """The shortest order after so many iterations, and what is proved about it.

    That need not be the order of UB: UB is measured on a node's data, and a method's first order
    can be worse than Schrage's. Of equally short orders, the newest is taken.
    """
    root = root_data(instance, options)
    schedules = [schrage(root), *(schedule_of(root, each.order) for each in found)]
    best = min(reversed(schedules), key=lambda schedule: schedule.cmax)
    order = best.order[::-1] if options.mirror else best.order
    bound = best.cmax if open_nodes.bound is None else open_nodes.bound
    return Result(order, best.cmax, not open_nodes.count, bound, count)


def events(
    instance: Data,
    *,
    method: str = "textbook",
    strategy: str = "textbook",
    elimination: bool = True,
    edge_finding: bool = False,
    mirror: bool = False,
    picks: Mapping[int, str] | None = None,
    max_iterations: int | None = None,
) -> Iterator[Event]:
    """The search, lazily, as typed events. The last one is the Result.

    >>> [type(event).__name__ for event in events(Data(r=(0,), p=(2,), q=(1,)))][:3]
    ['NodeSelected', 'Scheduled', 'UpperBoundChecked']
    """
    of_type("instance", instance, Data, "instance")
    if max_iterations is not None:
        of_type("max_iterations", max_iterations, Real, "number")
    options = Options(strategy, elimination, edge_finding, mirror, method, picks_of(picks))
    return _events(instance, options, max_iterations)


def _events(instance: Data, options: Options, max_iterations: int | None) -> Iterator[Event]:
    iteration = iteration_zero(root_data(instance, options), options)
    yield from iteration.events
    improvements = iteration.improvements
    for iteration in iterations(instance, options):
        improvements += iteration.improvements
        for event in iteration.events:
            yield event
            if iteration.pruned and iteration.phase_of(event) == improvements[-1].phase:
                yield NodesPruned(iteration.pruned)
        yield NodeClosed(iteration.outcome, iteration.open)
        if max_iterations is not None and iteration.number >= max_iterations:
            break
    yield result_of(instance, options, iteration.number, improvements, iteration.open)
