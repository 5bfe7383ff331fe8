"""Algorithm C, as the textbook has it: everything that follows from a node and the current UB."""

from dataclasses import replace

from carlier.model import Data, Piece
from carlier.solver.branching import after_K, before_K, elimination_tests, h_with_c
from carlier.solver.edge_finding import Edge, tighten
from carlier.solver.events import ChildFormed, EdgesFound, NodeSelected, Relaxed, TestsRun
from carlier.solver.iteration import Iteration, run_schrage
from carlier.solver.nodes import Change, Node, differences
from carlier.solver.options import Options
from carlier.solver.schrage import preemptive


def iterate(root: Data, options: Options, number: int, node: Node, ub: int | None) -> Iteration:
    work = Iteration(NodeSelected(number, node, node.data(root), ub))
    if options.edge_finding and ub is not None:
        edges: list[Edge] = []
        tight, overload = tighten(work.data, ub - 1, edges)
        work.tightened = EdgesFound(ub - 1, tuple(edges), overload, tight)
        if overload:
            return work
    data = work.data

    ub, found = run_schrage(work, root)
    if found is None:
        return work

    pieces: list[Piece] = []
    lb = preemptive(data, pieces)
    work.relaxed = Relaxed(lb, tuple(pieces))
    if lb >= ub:
        return work

    for change in (before_K(data, found.c, found), after_K(data, found.c, found)):
        h = h_with_c(data, found, change)
        child = Node(
            number, "A" if change.field == "q" else "B", max(lb, found.h, h), (change,), node
        )
        work.children += (ChildFormed(child, h, a_priori=child.bound >= ub),)

    inherited = differences(work.selected.data, data)
    if options.elimination and not all(child.a_priori for child in work.children):
        work.tests = TestsRun(elimination_tests(data, found, ub))
        inherited += work.tests.raised
    work.children = tuple(_inherit(child, inherited) for child in work.children)
    return work


def _inherit(child: ChildFormed, changes: tuple[Change, ...]) -> ChildFormed:
    if child.a_priori or not changes:
        return child
    return replace(child, node=replace(child.node, changes=(child.change, *changes)))
