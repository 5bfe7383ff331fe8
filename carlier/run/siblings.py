"""The children of one node, as a tree shows them. Where they are many, some share a node."""

import re

from carlier.run import tree_nodes
from carlier.run.steps import Step
from carlier.run.tree_nodes import Fate, TreeNode, describe, describe_dominated
from carlier.solver.nodes import Node

MANY = 10  # more children than this are bundled
_PROMISING = 2  # of the open ones, so many stay in sight

Shown = tuple[Node | None, TreeNode]  # None for what has nothing under it to show


def shown_children(step: Step, parent: Node, *, bundled: bool) -> list[Shown]:
    """From left to right."""
    children = tree_nodes.children_of(step, parent)
    dominated = tree_nodes.dominated_under(step, parent)
    if not children and not dominated:
        return []
    born = step.run.solved_at[parent]
    if not bundled or not has_many(step, born):
        shown: list[Shown] = [(child.node, describe(step, child)) for child in children]
        shown += [(None, describe_dominated(Node(born, parent=parent, job=j))) for j in dominated]
        return sorted(shown, key=lambda each: each[1].job)

    kept = _in_sight(step, parent)
    shown = [(child.node, describe(step, child)) for child in children if child.node in kept]
    others = [child for child in children if child.node not in kept]
    if waiting := [child.node for child in others if child.fate == "open"]:
        finished = all(map(step.has_pruned, waiting))
        shown.append((None, _bundle(born, "waiting", len(waiting))._replace(finished=finished)))
    if ruled_out := len(dominated) + len(others) - len(waiting):
        shown.append((None, _bundle(born, "ruled_out", ruled_out)))
    return shown


def has_many(step: Step, iteration: int) -> bool:
    """Whether the node of that iteration has too many children to draw."""
    record = step.run.records[iteration]
    return len(step.run.children.get(record.node, ())) + len(record.dominated) > MANY


def fan_name(born: int | None) -> str:
    """The part of the tree that a bundle opens: its parent, with every child."""
    return f"{born}.all"


def fan_named(step: Step, name: str) -> Node | None:
    """That parent."""
    found = re.fullmatch(r"([0-9]{1,9})\.all", name)
    if found and 0 < int(found[1]) <= min(step.iteration, len(step.run)):
        return step.run.records[int(found[1])].node
    return None


def _in_sight(step: Step, parent: Node) -> set[Node]:
    """Those that lowered UB or have been visited, and the most promising of the open ones."""
    run = step.run
    children = run.children[parent]
    opened = [child.node for child in children if child.fate == "open"]
    return {
        *(child.node for child in children if child.fate == "solved"),
        *(node for node in opened if step.passed(run.solved_at.get(node), "choose")),
        *sorted(opened, key=lambda node: node.bound)[:_PROMISING],
    }


def _bundle(born: int, fate: Fate, count: int) -> TreeNode:
    return TreeNode(f"{born}.{fate}", fate, when=born, hidden=count, finished=True)
