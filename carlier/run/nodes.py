"""What a student knows of the tree's nodes at a step."""

import re
from typing import Literal, NamedTuple

from carlier.run.steps import Step, given
from carlier.solver.events import ChildFormed
from carlier.solver.frontier import STRATEGIES
from carlier.solver.nodes import Change, Node

# `pruned` is closed by a new UB without a visit, and `overload` by edge finding. `third` is the
# child that theorem 6.4 rules out, and `fold` stands for levels that are left out.
Fate = Literal[
    "open", "branched", "bound", "pruned", "overload", "no_c", "a_priori", "third", "fold"
]


class TreeNode(NamedTuple):
    name: str
    fate: Fate
    goal: str = ""  # where choosing it leads
    decision: Change | None = None
    formed_with: int | None = None  # the bound LB(K,c)
    lb: int | None = None  # from S*
    cmax: int | None = None
    when: int | None = None  # the iteration that sealed its fate,
    ub: int | None = None  # and UB then
    current: bool = False
    on_path: bool = False  # from the root to the current node
    best: bool = False
    # For a node whose subtree is not drawn:
    hidden: int = 0  # how many nodes that leaves out
    finished: bool = False  # none of them is open
    hides_best: bool = False
    levels: int = 0  # of a fold

    @property
    def bound(self) -> int | None:
        return self.formed_with if self.lb is None else self.lb


def describe(step: Step, node: Node) -> TreeNode:
    walk = step.walk
    shown = TreeNode(node.name, "open", goal="iteration:1")
    if node.parent:
        goal = f"{node.born}.child_{node.side.lower()}"
        shown = TreeNode(node.name, "open", goal, node.changes[0], formed_with=node.bound)
        if node.bound >= (ub := given(walk.best(node.born)).ub):
            return shown._replace(fate="a_priori", when=node.born, ub=ub)
    pruned = walk.pruned_at.get(node)
    if pruned and step.passed(pruned, "ub"):
        ub = given(walk.best(pruned)).ub
        return shown._replace(fate="pruned", goal=f"{pruned}.ub", when=pruned, ub=ub)
    solved = walk.solved_at.get(node)
    if not solved or not step.passed(solved, "choose"):
        return shown
    record, best = walk.records[solved - 1], step.best
    closed = step.passed(solved, "close")
    return shown._replace(
        fate=record.closed.outcome if closed else "open",
        goal=f"iteration:{solved}",
        lb=record.lb if step.passed(solved, "relax") else None,
        cmax=record.cmax if step.passed(solved, "schrage") else None,
        when=solved,
        ub=given(walk.best(solved)).ub if closed else None,
        current=solved == step.iteration,
        best=best is not None and best.iteration == solved,
    )


def children_of(step: Step, node: Node) -> tuple[ChildFormed, ...]:
    """Those that have been formed by this step."""
    solved = step.walk.solved_at.get(node)
    if solved is None or solved > step.iteration:
        return ()
    children = step.walk.records[solved - 1].children
    if step.passed(solved, "child_b"):
        return children
    return children[:1] if step.passed(solved, "child_a") else ()


def focus_of(step: Step) -> Node:
    """The node being solved; at the end, the one that gave the best order."""
    if step.iteration == 0:
        return step.walk.first
    iteration = step.iteration if step.working else given(step.best).iteration
    return step.walk.records[iteration - 1].node


def count_under(step: Step, node: Node) -> int:
    """How many nodes have been formed under this one."""
    count = step.walk.census.nodes_under(node, step.iteration)
    if step.working:
        current = step.record.node
        to_come = len(step.record.children) - len(children_of(step, current))
        if to_come and node in current.lineage():
            return count - to_come
    return count


def node_named(step: Step, name: str) -> Node | None:
    """The node with this name, if it has been formed. 12b will do for 12.B."""
    if name == "root":
        return step.walk.first
    found = re.fullmatch(r"\W*([0-9]{1,9})\W*([A-Z])\W*", name.upper())
    if not found or not 0 < int(found[1]) <= min(step.iteration, len(step.walk)):
        return None
    formed = children_of(step, step.walk.records[int(found[1]) - 1].node)
    return next((child.node for child in formed if child.node.side == found[2]), None)


def open_nodes(step: Step) -> list[Node]:
    """All of them, in the order of the strategy, not counting the one being solved."""
    walk = step.walk
    if step.iteration == 0:
        return [walk.first]
    waiting = [
        child.node
        for record in walk.records[: step.iteration]
        for child in children_of(step, record.node)
        if not child.a_priori
        and not step.passed(walk.solved_at.get(child.node), "choose")
        and not step.passed(walk.pruned_at.get(child.node), "ub")
    ]
    return sorted(waiting, key=STRATEGIES[walk.options.strategy])
