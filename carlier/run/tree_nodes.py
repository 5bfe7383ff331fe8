"""What a student knows of the tree's nodes at a step."""

import re
from typing import Literal, NamedTuple

from carlier.model import Order
from carlier.run.records import Child
from carlier.run.steps import Step
from carlier.solver.events import Outcome
from carlier.solver.nodes import ROOT, Change, Node
from carlier.solver.open_nodes import STRATEGIES

# `pruned` is closed by a new UB without a visit. `third` is the child that theorem 6.4 rules out.
# `fold` stands for levels left out, and `waiting` and `ruled_out` for siblings too many to draw.
Unvisited = Literal["open", "pruned", "solved", "a_priori", "dominated", "third"]
Fate = Outcome | Unvisited | Literal["fold", "waiting", "ruled_out"]


class TreeNode(NamedTuple):
    name: str
    fate: Fate
    goal: str = ""  # where choosing it leads
    decision: Change | None = None
    job: int = 0  # the last of its prefix
    formed_with: int | None = None  # its first bound
    lb: int | None = None  # from S* on its own data
    cmax: int | None = None
    when: int | None = None  # the iteration that sealed its fate,
    ub: int | None = None  # and UB then
    current: bool = False
    on_path: bool = False  # from the root to the current node
    best: bool = False
    # For a node whose subtree is not drawn, or that stands for others:
    hidden: int = 0  # how many nodes that leaves out
    finished: bool = False  # none of them is open
    hides_best: bool = False
    levels: int = 0  # of a fold

    @property
    def bound(self) -> int | None:
        return self.formed_with if self.lb is None else self.lb

    @property
    def stands_in(self) -> bool:
        """Whether it is no node of the search, but a count of some."""
        return self.fate == "fold" or self.is_bundle

    @property
    def is_bundle(self) -> bool:
        return self.fate in ("waiting", "ruled_out")


def describe(step: Step, child: Child | None) -> TreeNode:
    """A node as it has fared up to this step. None is the root."""
    run, node = step.run, child.node if child else ROOT
    shown = _as_formed(step, child) if child else _root(step)
    if step.best and step.best.node is node:
        shown = shown._replace(best=True)
    if step.has_pruned(node):
        by = run.pruned_by[node]
        goal = f"{by.iteration}.{by.phase}"
        return shown._replace(fate="pruned", goal=goal, when=by.iteration, ub=by.ub)
    solved = run.solved_at.get(node)
    if not solved or solved > step.iteration:
        return shown
    record = run.records[solved]
    closed = step.passed(solved, "close") or node is not step.node  # a call may have returned
    return shown._replace(
        fate=record.outcome if closed else "open",
        goal=f"iteration:{solved}",
        lb=record.lb if step.passed(solved, "relax") else None,
        cmax=record.cmax if step.passed(solved, "schrage") else None,
        when=solved,
        ub=_ub(step, solved) if closed else None,
        current=step.working and node is step.node,
    )


def _root(step: Step) -> TreeNode:
    opening = step.run.records[0]
    if opening.lb is None or not step.passed(0, "root"):
        return TreeNode("root", "open", goal="iteration:1")
    fate: Fate = "open" if opening.open.count else "solved"
    return TreeNode("root", fate, goal="0.root", formed_with=opening.lb)


def _as_formed(step: Step, child: Child) -> TreeNode:
    node, fate, iteration, phase = child
    shown = TreeNode(
        node.name,
        "a_priori" if fate == "eliminated" else fate,
        goal=f"{iteration}.{phase}",
        decision=node.changes[0] if node.changes else None,
        job=node.job,
        formed_with=node.bound,
    )
    if fate == "open":
        return shown
    return shown._replace(when=iteration, ub=_ub(step, iteration, phase))


def describe_dominated(node: Node) -> TreeNode:
    goal = f"{node.born}.dominance"
    return TreeNode(node.name, "dominated", goal=goal, job=node.job, when=node.born)


def _ub(step: Step, iteration: int, phase: str | None = None) -> int | None:
    best = step.run.best(iteration, phase)
    return best.ub if best else None


def children_of(step: Step, node: Node) -> list[Child]:
    """Those that have been formed by this step, apart from the dominated."""
    formed = step.run.children.get(node, ())
    return [child for child in formed if step.passed(child.iteration, child.phase)]


def dominated_under(step: Step, node: Node) -> Order:
    """The jobs that are known by this step not to follow the node's prefix."""
    solved = step.run.solved_at.get(node)
    return step.run.records[solved].dominated if solved and step.passed(solved, "dominance") else ()


def as_child(step: Step, node: Node) -> Child | None:
    """How a node was formed; None for the root."""
    siblings = step.run.children[node.parent] if node.parent else ()
    return next((child for child in siblings if child.node is node), None)


def focus_of(step: Step) -> Node:
    """The node being worked on; at the end, the one that gave the best order."""
    return step.best.node if step.phase == "result" and step.best else step.node


def count_under(step: Step, node: Node) -> int:
    """How many nodes have been formed under this one."""
    return step.run.subtree_sizes.nodes_under(node, step.iteration) - step.to_come[node]


def node_named(step: Step, name: str) -> Node | None:
    """The node with this name, if it has been formed. 12b will do for 12.B, and 6 3 for (6,3)."""
    if name == "root":
        return ROOT
    if found := re.fullmatch(r"\W*([0-9]{1,9})(?:\W*([A-Z])|\.([0-9]{1,9}))\W*", name.upper()):
        if not 0 < int(found[1]) <= min(step.iteration, len(step.run)):
            return None
        parent = step.run.records[int(found[1])].node
        return _child(step, parent, side=found[2] or "", job=int(found[3] or 0))
    if not re.fullmatch(r"[(, ]*[0-9][0-9, )]*", name):
        return None
    node: Node | None = ROOT
    for job in re.findall("[0-9]+", name):
        node = node and _child(step, node, side="", job=int(job))
    return node


def _child(step: Step, parent: Node, *, side: str, job: int) -> Node | None:
    if job in dominated_under(step, parent):
        return Node(step.run.solved_at[parent], parent=parent, job=job)
    formed = (child.node for child in children_of(step, parent))
    return next((node for node in formed if (node.side, node.job) == (side, job)), None)


def open_nodes(step: Step) -> list[Node]:
    """All of them, in the order of the strategy, not counting the one being solved."""
    run = step.run
    if not step.working:
        return list(step.open.first)
    waiting = [
        child.node
        for record in run.records[: step.iteration + 1]
        for child in record.children
        if child.fate == "open"
        and step.passed(child.iteration, child.phase)
        and not step.passed(run.solved_at.get(child.node), "choose")
        and not step.has_pruned(child.node)
    ]
    return sorted(waiting, key=STRATEGIES[run.options.strategy])
