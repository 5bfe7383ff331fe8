"""What a method's lesson consists of. methods.py has the three of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from carlier.lesson import notation as show
from carlier.messages import Message, Rich, Terms, Words, say
from carlier.run.nodes import open_nodes
from carlier.run.steps import Step
from carlier.solver.iteration import Iteration


class Said(NamedTuple):
    sentences: list[Message]
    formulas: Sequence[Rich | Message]  # the most important first


# What there is to say at a step, in these terms, with lists of at most so many jobs.
Teller = Callable[[Step, Terms, int], Said]


class Waiting(NamedTuple):
    """What the search will come back to."""

    total: int
    first: list[str]


def open_list(step: Step, words: Words, most: int) -> Waiting:
    nodes = open_nodes(step) if most == show.IN_FULL else step.open.first
    return Waiting(step.open.count, [show.open_node(node, words) for node in nodes[:most]])


def nodes_left(step: Step) -> Message:
    return say("story.open" if step.open.count else "story.done", n=step.open.count)


@dataclass(frozen=True)
class Lesson:
    tellers: Mapping[str, Teller]  # by the kind of phase
    story: Callable[[Step, Terms, int], list[Message]]  # an iteration, in at most six items
    facts: Callable[[Iteration], dict[str, object]]  # the same for `trace --json`
    with_graph: tuple[str, ...]  # the kinds of phase whose slides show the graph, not the tree
    waiting: Callable[[Step, Words, int], Waiting] = open_list
    line: Callable[[Step], str] = lambda step: step.kind  # of the pseudocode
