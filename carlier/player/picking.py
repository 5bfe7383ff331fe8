"""Offers the open nodes to be picked, in the tree and in the text. Only the app does this."""

from dataclasses import replace

from carlier.figures.scene import Scene, Spot
from carlier.lesson import notation as show
from carlier.messages import Words, join
from carlier.run.steps import Step
from carlier.run.tree_nodes import as_child, node_named, open_nodes
from carlier.solver.nodes import Node

_ALL_LISTED_UP_TO, _MOST_LISTED = 1000, 60  # iterations, and nodes


def can_pick(step: Step) -> bool:
    return step.working and step.run.options.takes("picks") and step.open.count > 1


def _goal(step: Step, node: Node | None) -> str:
    """Empty unless the node is still open when the next iteration begins."""
    child = node and as_child(step, node)
    if not node or not child or child.fate != "open":
        return ""
    pruned = step.run.pruned_by.get(node)
    ends = step.run.solved_at.get(node) or (pruned and pruned.iteration)
    return "" if ends and ends <= step.iteration else f"pick:{step.iteration + 1}:{node.name}"


def with_picks(tree: Scene, step: Step, words: Words) -> Scene:
    def offered(spot: Spot) -> Spot:
        kind, _, name = spot.key.partition(":")
        goal = kind == "node" and not spot.opens and _goal(step, node_named(step, name))
        if not goal:
            return spot
        return spot._replace(goal=goal, hint=join([spot.hint, words("pick.hint")], " "))

    return replace(tree, spots=tuple(map(offered, tree.spots))) if can_pick(step) else tree


def buttons(step: Step, words: Words, *, every_node: bool) -> str:
    """The first few open nodes, or as many as it is quick to list."""
    nodes = list(step.open.first)
    if every_node and step.open.count > len(nodes) and step.iteration <= _ALL_LISTED_UP_TO:
        nodes = open_nodes(step)[:_MOST_LISTED]
    listed = [_button(step, node, words) for node in nodes]
    return " ".join(listed + ["…"] * (step.open.count > len(nodes)))


def way_back(step: Step, words: Words) -> str:
    """If nodes were picked: says so, and offers the strategy's own run."""
    if not (picks := step.run.options.picks):
        return ""
    button = f'<button class="link" data-goal="pick:">{words.html("pick.forget")}</button>'
    return f"{words.html('pick.made', n=len(picks))} {button}"


def _button(step: Step, node: Node, words: Words) -> str:
    goal, label = _goal(step, node), show.open_node(node, words)
    return f'<button class="link" data-goal="{goal}">{label}</button>' if goal else label
