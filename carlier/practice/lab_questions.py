"""The questions of one iteration of the labs' recursion."""

from collections.abc import Iterator
from itertools import pairwise

from carlier.lesson import notation as show
from carlier.messages import Objective, Terms, say
from carlier.practice import mistakes
from carlier.practice.carlier_questions import new_value, up_to_K
from carlier.practice.question import Question, ask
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

    slips = mistakes.in_child_lb(run.root, parent.data, given(parent.found), child, terms)
    told = {"node": node.name, "change": show.assignment(child.change, terms)}
    bound, runs = Objective(node.bound), show.runs_text(child.pieces, 40)
    yield ask(run, "child_lb", seen, terms.value(node.bound), slips, **told, lb=bound, runs=runs)

    right = "no" if child.a_priori else "yes"
    slips = mistakes.in_calling(node.bound, ub, parent[UpperBoundChecked].ub)
    held = {"bound": bound, "sign": show.against(node.bound, ub), "ub": Objective(ub)}
    yield ask(run, "called", seen, right, slips, **told, **held, answer=say(f"choice.{right}"))


def _restoring(restored: Restored, before: Step) -> Question:
    run, change, inner = before.run, restored.change, before.node_events.found
    slips: mistakes.Mistakes = [("inner_c", inner.c)] if inner else []
    node, formula = restored.node.name, show.transition(change, Terms(run.instance.max_due))
    return ask(run, "restore", before.phase, change.job, slips, node=node, formula=formula)
