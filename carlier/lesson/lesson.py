"""The parts of a method's lesson: its words for each step, and what the figures show."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from carlier.lesson import notation as show
from carlier.messages import Message, Rich, Terms, Words, say
from carlier.model import Data
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step
from carlier.run.tree_nodes import open_nodes
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Node
from carlier.solver.schrage import Decision


class StepText(NamedTuple):
    result: Rich | Message  # in a few words, for the step's line of the outline
    sentences: list[Message]  # why
    formulas: Sequence[Rich | Message] = ()  # the most important first
    gist: Message | None = None  # why, in one short line, for the summary of the iteration


# What there is to say at a step, in these terms, with lists of at most so many jobs.
Explainer = Callable[[Step, Terms, int], StepText]
PendingNodes = tuple[int, list[str]]  # how many the search will come back to, and the first ones


def open_list(step: Step, words: Words, most: int) -> PendingNodes:
    nodes = open_nodes(step) if most == show.IN_FULL else step.open.first
    return step.open.count, [show.open_node(node, words) for node in nodes[:most]]


def what_is_left(step: Step, terms: Terms, longest: int) -> StepText:
    """The last step of an iteration."""
    if not step.open.count:
        return StepText(say("result.none_left"), [say("why.done", ub=show.or_infinity(step.ub))])
    picked = dict(step.run.options.picks).get(step.iteration + 1)
    following = say(
        "why.next_picked" if picked else "why.next", node=picked or step.open.first[0].name
    )
    return StepText(say("result.left", n=step.open.count), [following])


def closed_by_ub(nodes: Sequence[Node], longest: int) -> list[Message]:
    names = show.listed((node.name for node in nodes), show.at_most(longest, 4))
    return [say("why.ub_pruned", nodes=names, n=len(nodes))] if nodes else []


@dataclass(frozen=True)
class Lesson:
    explainers: Mapping[str, Explainer]  # by the kind of phase
    facts: Callable[[Data, Iteration], dict[str, object]]  # for `trace --json`
    snapshot: Callable[[Step], Snapshot]
    decision: Callable[[Step], Decision]  # what S or S* saw, at a step that is unfolded
    job_roles: tuple[str, ...]  # that its snapshots give to jobs, for the legend
    has_relaxed_row: bool  # whether S* has a row of its own in the Gantt chart
    slide_figures: Mapping[str, str]  # by the kind of phase, where it is not the Gantt chart
    waiting: Callable[[Step, Words, int], PendingNodes] = open_list
    line: Callable[[Step], str] = lambda step: step.kind  # of the pseudocode
