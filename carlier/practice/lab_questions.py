"""The questions of one iteration of the labs' recursion."""

from collections.abc import Iterator
from itertools import pairwise

from carlier.lesson import notation as show
from carlier.messages import Objective, Terms, say
from carlier.practice import mistakes, typed_answers
from carlier.practice.carlier_questions import new_value, up_to_K
from carlier.practice.question import YES_NO, Question, for_number
from carlier.run.run import Run
from carlier.run.steps import Step, given
from carlier.solver.events import ChildBounded, Restored, UpperBoundChecked


def questions(run: Run, k: int) -> list[Question]:
    asked, phases = up_to_K(run, run.iteration(k)), run.phases(k)
    for seen, phase in pairwise(phases):
        step = Step(run, k, phase)
        if isinstance(step.event, ChildBounded):
            asked += _child(step, step.event, seen)
        elif isinstance(step.event, Restored) and step.event.node in run.solved_at:
            asked.append(_restoring(step.event, Step(run, k, seen)))
    return asked


def _child(step: Step, child: ChildBounded, seen: str) -> Iterator[Question]:
    run, parent, node, ub = step.run, step.node_events, child.node, given(step.ub)
    terms = Terms(run.instance.max_due)
    yield new_value(run, parent, node, seen)
    yield for_number(
        "child_lb",
        concept="lb",
        seen=seen,
        right=terms.value(node.bound),
        terms=terms,
        told={"node": node.name, "change": show.assignment(child.change, terms)},
        working={"lb": Objective(node.bound), "runs": show.runs_text(child.pieces, 40)},
        mistakes=mistakes.in_child_lb(run.root, parent.data, given(parent.found), child, terms),
    )
    right = "no" if child.a_priori else "yes"
    yield Question(
        name="called",
        concept="closing",
        seen=seen,
        right=right,
        read=str,
        told={"node": node.name, "bound": Objective(node.bound)},
        working={
            "answer": say(f"choice.{right}"),
            "sign": show.against(node.bound, ub),
            "ub": Objective(ub),
        },
        mistakes=mistakes.in_calling(node.bound, ub, parent[UpperBoundChecked].ub),
        choices=YES_NO,
    )


def _restoring(restored: Restored, before: Step) -> Question:
    terms, inner = Terms(before.run.instance.max_due), before.node_events.found
    return Question(
        name="restore",
        picks="job",
        concept="restore",
        seen=before.phase,
        right=restored.change.job,
        read=typed_answers.number,
        told={"node": restored.node.name},
        working={"formula": show.transition(restored.change, terms)},
        mistakes=[("inner_c", inner.c)] if inner else [],
    )
