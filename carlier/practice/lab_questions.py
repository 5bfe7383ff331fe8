"""The questions of one iteration of the labs' recursion."""

from collections.abc import Iterator
from itertools import pairwise

from carlier.lesson import notation as show
from carlier.messages import Terms, say
from carlier.practice import mistakes, typed
from carlier.practice.critical_questions import new_value, up_to_K
from carlier.practice.question import YES_NO, Question, for_number
from carlier.run.steps import Step, given
from carlier.run.walk import Walk
from carlier.solver.events import ChildBounded, Restored


def questions(walk: Walk, k: int) -> list[Question]:
    asked, phases = up_to_K(walk, walk.work(k)), walk.phases(k)
    for seen, phase in pairwise(phases):
        step = Step(walk, k, phase)
        if isinstance(step.event, ChildBounded):
            asked += _child(step, step.event, seen)
        elif isinstance(step.event, Restored) and step.event.node in walk.solved_at:
            asked.append(_restoring(step.event, Step(walk, k, seen)))
    return asked


def _child(step: Step, child: ChildBounded, seen: str) -> Iterator[Question]:
    walk, parent, node, ub = step.walk, step.node_work, child.node, given(step.ub)
    terms = Terms(walk.instance.max_due)
    yield new_value(walk, parent, node, seen)
    yield for_number(
        "child_lb",
        concept="lb",
        seen=seen,
        right=terms.value(node.bound),
        terms=terms,
        told={"node": node.name, "change": show.assignment(child.change, terms)},
        working={"lb": node.bound, "runs": show.runs_text(child.pieces, 40)},
        mistakes=mistakes.in_child_lb(walk.root, parent.data, given(parent.found), child, terms),
    )
    right = "no" if child.a_priori else "yes"
    yield Question(
        name="called",
        concept="closing",
        seen=seen,
        right=right,
        read=str,
        told={"node": node.name, "bound": node.bound},
        working={"answer": say(f"choice.{right}"), "sign": show.against(node.bound, ub), "ub": ub},
        mistakes=mistakes.in_calling(node.bound, ub, given(parent.checked).ub),
        choices=YES_NO,
    )


def _restoring(restored: Restored, before: Step) -> Question:
    terms, inner = Terms(before.walk.instance.max_due), before.node_work.found
    return Question(
        name="restore",
        picks="job",
        concept="restore",
        seen=before.phase,
        right=restored.change.job,
        read=typed.number,
        told={"node": restored.node.name},
        working={"formula": show.transition(restored.change, terms)},
        mistakes=[("inner_c", inner.c)] if inner else [],
    )
