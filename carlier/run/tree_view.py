"""The solution tree as a student knows it at a step: whole, or folded around the current node.

Each view is a networkx tree of node names, with a TreeNode under the attribute "shown".
"""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import networkx as nx

from carlier.run.steps import Step, given
from carlier.solver.nodes import Change, Node

if TYPE_CHECKING:
    Tree = nx.DiGraph[str]
else:
    Tree = nx.DiGraph


@dataclass(frozen=True)
class TreeNode:
    state: str  # open, branched, bound, no_c, a_priori; third, or fold for levels left out
    bound: int | None = None
    cmax: int | None = None
    decision: Change | None = None
    current: bool = False
    best: bool = False
    goal: str = ""  # where a click leads
    hidden: int = 0  # nodes folded into this one
    levels: int = 0


def nodes_of(tree: Tree) -> dict[str, TreeNode]:
    return {name: tree.nodes[name]["shown"] for name in tree}


def whole_tree(step: Step, *, third: bool = False) -> Tree:
    tree = Tree()
    _add(tree, step, step.walk.records[0].node, None)
    for record in step.walk.records[: step.iteration]:
        _add_children(tree, step, record.node, record.node.name, third)
    return tree


def tree_around(step: Step, levels: int, *, third: bool = False) -> Tree:
    """The root, the last `levels` nodes of the path to the current one, and their children."""
    walk = step.walk
    focus = walk.records[(step.iteration if step.working else given(step.best).iteration) - 1].node
    path = list(focus.lineage())[::-1]
    tree = Tree()
    _add(tree, step, path[0], None)
    shown = path
    if len(path) > levels + 2:
        shown = path[-levels:]
        above = path[-levels - 1]
        hidden = _hidden(step, path[0]) - _hidden(step, above)
        tree.add_node("fold", shown=TreeNode("fold", hidden=hidden, levels=len(path) - levels - 1))
        tree.add_edge("root", "fold")
        _add_children(tree, step, above, "fold", third, path=shown)
    for node in shown:
        _add_children(tree, step, node, node.name, third, path=shown)
    return tree


def _add_children(
    tree: Tree, step: Step, node: Node, name: str, third: bool, path: list[Node] | None = None
) -> None:
    solved = step.walk.solved_at.get(node)
    if solved is None:
        return
    for child, phase in zip(step.walk.records[solved - 1].children, ("child_a", "child_b")):
        if not step.passed(solved, phase):
            return
        if third and phase == "child_b":
            tree.add_node(f"{solved}.C", shown=TreeNode("third", goal=f"{solved}.child_b"))
            tree.add_edge(name, f"{solved}.C")
        folded = path is not None and child.node not in path
        _add(tree, step, child.node, name, a_priori=child.a_priori, folded=folded)


def _add(
    tree: Tree,
    step: Step,
    node: Node,
    parent: str | None,
    *,
    a_priori: bool = False,
    folded: bool = False,
) -> None:
    shown = _describe(step, node)
    shown = replace(shown, state="a_priori") if a_priori else shown
    tree.add_node(node.name, shown=replace(shown, hidden=_hidden(step, node)) if folded else shown)
    if parent:
        tree.add_edge(parent, node.name)


def _describe(step: Step, node: Node) -> TreeNode:
    walk = step.walk
    formed = f"{node.born}.child_{node.side.lower()}" if node.parent else "iteration:1"
    shown = TreeNode(
        "open",
        bound=node.bound if node.parent else None,
        decision=node.changes[0] if node.parent else None,
        goal=formed,
    )
    if step.passed(pruned := walk.pruned_at.get(node), "ub"):
        return replace(shown, state="bound", goal=f"{pruned}.ub")
    solved = walk.solved_at.get(node)
    if solved is None or not step.passed(solved, "choose"):
        return shown
    record = walk.records[solved - 1]
    outcome = "bound" if record.closed.outcome == "overload" else record.closed.outcome
    return replace(
        shown,
        state=outcome if step.passed(solved, "close") else "open",
        bound=record.lb if record.lb is not None and step.passed(solved, "relax") else shown.bound,
        cmax=record.cmax if step.passed(solved, "schrage") else None,
        current=solved == step.iteration,
        best=step.best is not None and step.best.iteration == solved,
        goal=f"iteration:{solved}",
    )


def _hidden(step: Step, node: Node) -> int:
    """How many nodes under this one have been solved."""
    return step.walk.iterations_below(node, step.iteration)
