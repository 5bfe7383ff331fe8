"""What the search needs to know of a branch-and-bound method. options.py lists the methods."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from carlier.model import Data
from carlier.solver.events import Event
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Node


@dataclass(frozen=True)
class Method:
    # One iteration, from the root's data, its number, its node, UB, and the method's own switches
    # by name. The same arguments always give the same events.
    iterate: Callable[..., Iterator[Event]]
    switches: tuple[str, ...] = ()
    other_options: tuple[str, ...] = ()  # that mean something to it; `third` is for figures
    start: Callable[[Data], Iterable[Event]] = lambda root: ()  # before iteration 1
    # For a method that forms a node's children one at a time: the nodes that formed their last
    # child in an iteration, and a lower bound for the children that are still to be formed.
    fully_branched: Callable[[Iteration], list[Node]] = lambda iteration: [iteration.node]
    unformed_bound: Callable[[Data, Iteration], int | None] = lambda root, iteration: None
