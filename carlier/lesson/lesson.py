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
from carlier.solver.schrage import Decision


class StepText(NamedTuple):
    sentences: list[Message]
    formulas: Sequence[Rich | Message]  # the most important first


# What there is to say at a step, in these terms, with lists of at most so many jobs.
Explainer = Callable[[Step, Terms, int], StepText]


class PendingNodes(NamedTuple):
    """What the search will come back to."""

    total: int
    first: list[str]


def open_list(step: Step, words: Words, most: int) -> PendingNodes:
    nodes = open_nodes(step) if most == show.IN_FULL else step.open.first
    return PendingNodes(step.open.count, [show.open_node(node, words) for node in nodes[:most]])


def nodes_left(step: Step) -> Message:
    return say("story.open" if step.open.count else "story.done", n=step.open.count)


@dataclass(frozen=True)
class Lesson:
    explainers: Mapping[str, Explainer]  # by the kind of phase
    story: Callable[[Step, Terms, int], list[Message]]  # an iteration, in at most six items
    facts: Callable[[Data, Iteration], dict[str, object]]  # the same for `trace --json`
    snapshot: Callable[[Step], Snapshot]
    decision: Callable[[Step], Decision]  # what S or S* saw, at a step that is unfolded
    job_roles: tuple[str, ...]  # that its snapshots give to jobs, for the legend
    has_relaxed_row: bool  # whether S* has a row of its own in the Gantt chart
    with_graph: tuple[str, ...]  # the kinds of phase whose slides show the graph, not the tree
    waiting: Callable[[Step, Words, int], PendingNodes] = open_list
    line: Callable[[Step], str] = lambda step: step.kind  # of the pseudocode
