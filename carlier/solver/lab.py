"""The recursion that laboratory courses have students program.

    Carlier():
        run S, update UB, find c and K; with no c, return
        raise r_c; if S* < UB: Carlier(); restore r_c
        raise q_c; if S* < UB: Carlier(); restore q_c

An iteration lasts from entering one call until entering the next, so it takes in the returns
between them. A node's lineage is the call stack, and so no depth is too much for Python's own.
"""

from collections.abc import Iterator

from carlier.model import Data, Piece
from carlier.solver.branching import after_K, before_K
from carlier.solver.critical_path import Interference
from carlier.solver.events import ChildBounded, Event, NodeSelected, Restored
from carlier.solver.iteration import Iteration, Method
from carlier.solver.nodes import Change, Node, changed
from carlier.solver.schrage import preemptive
from carlier.solver.textbook import find_c_and_K


def iterate(root: Data, number: int, node: Node, ub: int | None) -> Iterator[Event]:
    data = node.data(root)
    yield NodeSelected(number, node, data, ub)

    ub, found = yield from find_c_and_K(root, data, ub)
    if found is None:
        yield from _return_from(node, root, ub)
        return

    b = _child(number, node, data, after_K(data, found.c, found), ub)
    yield b
    if b.a_priori:
        yield from _return_from(b.node, root, ub)


def child_a(b: Node, root: Data, ub: int) -> ChildBounded:
    """The sibling of a child B: the same c and K, on the data as they were before r_c rose."""
    assert b.parent
    data, c, K = b.parent.data(root), b.changes[0].job, b.changes[0].others
    found = Interference(c, K, *data.block(K))
    return _child(b.born, b.parent, data, before_K(data, c, found), ub)


def _return_from(done: Node, root: Data, ub: int) -> Iterator[ChildBounded | Restored]:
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


def _fully_branched(iteration: Iteration) -> list[Node]:
    """A call has formed its last child once it has formed A, or if it has no job c."""
    callers = [child.parent for child in iteration.all(ChildBounded) if child.node.side == "A"]
    return callers if iteration.found else [iteration.node, *callers]


def _unformed_bound(root: Data, iteration: Iteration) -> int | None:
    """The bound of the outermost call that has its child A still to come."""
    called = [child.node for child in iteration.all(ChildBounded) if not child.a_priori]
    stack = [node for each in called for node in each.lineage()]
    waiting = [node.parent for node in stack if node.parent and node.side == "B"]
    if not waiting:
        return None
    return waiting[-1].bound if waiting[-1].parent else preemptive(root)


METHOD = Method(iterate, fully_branched=_fully_branched, unformed_bound=_unformed_bound)
