"""The recursion that laboratory courses have students program.

    Carlier():
        run S, update UB, find c and K; with no c, return
        raise r_c; if S* < UB: Carlier(); restore r_c
        raise q_c; if S* < UB: Carlier(); restore q_c

An iteration lasts from entering one call until entering the next, so it takes in the returns
between them. A node's lineage is the call stack, and so no depth is too much for Python's own.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from carlier.model import Data, Piece
from carlier.solver.branching import after_K, before_K
from carlier.solver.critical import Interference
from carlier.solver.events import ChildBounded, Event, NodeSelected, Outcome, Restored
from carlier.solver.iteration import Iteration, run_schrage
from carlier.solver.nodes import Change, Node, changed
from carlier.solver.options import Options
from carlier.solver.schrage import preemptive


@dataclass(slots=True, kw_only=True)
class Call(Iteration):
    root: Data
    onward: tuple[ChildBounded | Restored, ...] = ()  # from finding c up to the next call

    def events(self) -> list[Event]:
        return [*Iteration.events(self), *self.onward]

    @property
    def bounded(self) -> list[ChildBounded]:
        return [event for event in self.onward if isinstance(event, ChildBounded)]

    @property
    def opened(self) -> list[Node]:
        return [child.node for child in self.bounded if not child.a_priori]

    @property
    def exhausted(self) -> list[Node]:
        parents = [child.parent for child in self.bounded if child.node.side == "A"]
        return parents if self.found else [self.selected.node, *parents]

    @property
    def unformed_bound(self) -> int | None:
        """The bound of the outermost call that has its child A still to come."""
        stack = [node for called in self.opened for node in called.lineage()]
        waiting = [node.parent for node in stack if node.parent and node.side == "B"]
        if not waiting:
            return None
        return waiting[-1].bound if waiting[-1].parent else preemptive(self.root)

    @property
    def outcome(self) -> Outcome:
        return "branched" if self.found else "no_c"


def iterate(root: Data, options: Options, number: int, node: Node, ub: int | None) -> Call:
    call = Call(NodeSelected(number, node, node.data(root), ub), root=root)
    ub, found = run_schrage(call, root)
    if found is None:
        call.onward = tuple(_after(node, root, ub))
        return call
    b = _child(number, node, call.data, after_K(call.data, found.c, found), ub)
    call.onward = (b, *_after(b.node, root, ub)) if b.a_priori else (b,)
    return call


def child_a(b: Node, root: Data, ub: int) -> ChildBounded:
    """The sibling of a child B: the same c and K, on the data as they were before r_c rose."""
    assert b.parent
    data, c, K = b.parent.data(root), b.changes[0].job, b.changes[0].others
    found = Interference(c, K, *data.block(K))
    return _child(b.born, b.parent, data, before_K(data, c, found), ub)


def _after(done: Node, root: Data, ub: int) -> Iterator[ChildBounded | Restored]:
    """What the callers do once a child has returned, or was not worth a call."""
    while done.parent:
        yield Restored(done)
        if done.side == "A":
            done = done.parent
            continue
        a = child_a(done, root, ub)
        yield a
        if not a.a_priori:
            return
        done = a.node


def _child(born: int, parent: Node, data: Data, change: Change, ub: int) -> ChildBounded:
    pieces: list[Piece] = []
    bound = preemptive(changed(data, [change]), pieces)
    side = "B" if change.field == "r" else "A"
    return ChildBounded(Node(born, side, bound, (change,), parent), tuple(pieces), bound >= ub)
