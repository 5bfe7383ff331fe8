"""The questions of one iteration of the textbook's algorithm."""

from collections.abc import Iterator
from functools import partial

from carlier.lesson import notation as show
from carlier.lesson.textbook import why_chosen
from carlier.messages import Objective, Terms, join, say, signed
from carlier.practice import mistakes, typed_answers
from carlier.practice.carlier_questions import new_value, up_to_K
from carlier.practice.question import YES_NO, Question, for_number
from carlier.run.run import Run
from carlier.run.steps import Step, given
from carlier.run.tree_nodes import open_nodes
from carlier.solver.events import ChildFormed, Relaxed, TestsRun, UpperBoundChecked
from carlier.solver.iteration import Iteration
from carlier.solver.open_nodes import STRATEGIES


def questions(run: Run, k: int) -> list[Question]:
    iteration, terms = run.iteration(k), Terms(run.instance.max_due)
    asked = [*up_to_K(run, iteration), *_relaxation(run, iteration, terms)]
    for child in iteration.all(ChildFormed):
        asked += _child(run, iteration, child, terms)
    return [*asked, *_tests(run, iteration, terms), _next_node(run, k, terms)]


def _relaxation(run: Run, iteration: Iteration, terms: Terms) -> Iterator[Question]:
    if not iteration.get(Relaxed):
        return
    lb, pieces = iteration[Relaxed].lb, iteration[Relaxed].pieces
    yield for_number(
        "lb",
        concept="lb",
        seen="interference",
        right=terms.value(lb),
        terms=terms,
        told={},
        working={"lb": Objective(lb), "runs": show.runs_text(pieces, 40)},
        mistakes=mistakes.in_lb(run.root, pieces, given(iteration.found), terms),
    )
    yield _against_ub("closes", "relax", lb, iteration[UpperBoundChecked].ub, {})


def _against_ub(name: str, seen: str, bound: int, ub: int, told: dict[str, object]) -> Question:
    right = "yes" if bound >= ub else "no"
    return Question(
        name=name,
        concept="closing",
        seen=seen,
        right=right,
        read=str,
        told={**told, "bound": Objective(bound), "ub": Objective(ub)},
        working={"answer": say(f"choice.{right}"), "sign": show.against(bound, ub)},
        mistakes=mistakes.in_closing(bound, ub),
        choices=YES_NO,
    )


def _child(run: Run, iteration: Iteration, child: ChildFormed, terms: Terms) -> Iterator[Question]:
    found, lb, side = given(iteration.found), iteration[Relaxed].lb, child.node.side
    seen = "relax" if side == "A" else "child_a"
    told: dict[str, object] = {"node": child.node.name}
    yield new_value(run, iteration, child.node, seen)
    yield for_number(
        "bound",
        concept="bounds",
        seen=seen,
        right=terms.value(child.node.bound),
        terms=terms,
        told={**told, "change": show.assignment(child.change, terms)},
        working={
            "lb": Objective(lb),
            "h": Objective(found.h),
            "hc": Objective(child.h_with_c),
            "bound": Objective(child.node.bound),
        },
        mistakes=mistakes.in_bound(run.root, iteration.data, found, lb, side, terms),
    )
    yield _against_ub("eliminated", seen, child.node.bound, iteration[UpperBoundChecked].ub, told)


def _tests(run: Run, iteration: Iteration, terms: Terms) -> Iterator[Question]:
    if not iteration.get(TestsRun):
        return
    found, ub = given(iteration.found), iteration[UpperBoundChecked].ub
    L = frozenset(trial.job for trial in iteration[TestsRun].trials)
    yield Question(
        name="L",
        picks="jobs",
        may_be_none=True,
        concept="tests",
        seen="child_b",
        right=L,
        read=partial(typed_answers.job_set, n=iteration.data.n),
        told={},
        working={
            "ub": Objective(ub),
            "h": Objective(found.h),
            "L": show.set_text(L, iteration.data.n),
        },
        mistakes=mistakes.in_L(run.root, iteration.data, found, ub),
    )
    for trial in iteration[TestsRun].trials:
        right = mistakes.verdict(bool(trial.after), bool(trial.before))
        yield Question(
            name="trial",
            concept="tests",
            seen="child_b",
            right=right,
            read=str,
            told={"i": trial.job},
            working={
                "formulas": join(
                    show.trial_formulas(trial, iteration.data, found, ub, terms), ";  "
                )
            },
            mistakes=mistakes.in_trial(trial, ub),
            choices=mistakes.VERDICTS,
        )


def _next_node(run: Run, k: int, terms: Terms) -> Question:
    step, strategy = Step(run, k, "close"), run.options.strategy
    waiting = sorted(open_nodes(step), key=lambda node: (node.born, node.side))  # no hint in it
    chosen = step.open.first[0] if waiting else None
    # What each strategy looks at first; the rest of its priority only breaks ties.
    depth = 2 if strategy == "depth-first" else 1
    priority = STRATEGIES[strategy]
    tied = [n.name for n in waiting if priority(n)[:depth] == priority(given(chosen))[:depth]]
    names = [node.name for node in waiting]
    why = (
        why_chosen(chosen, k + 1, strategy, rivals=len(waiting) - 1)
        if chosen
        else say("worked.done")
    )
    return Question(
        name="next",
        picks="node",
        may_be_none=True,
        concept="choice",
        seen="close",
        right=chosen and chosen.name,
        read=lambda text: None if typed_answers.is_nothing(text) else typed_answers.node(text),
        told={
            "strategy": say(f"strategy.{strategy}"),
            "nodes": show.listed(
                (f"{n.name} (≥ {signed(terms.value(n.bound))})" for n in waiting), 60
            )
            or "–",
        },
        working={"why": why},
        also_right=lambda answer: answer in tied,
        examine=lambda answer: say("mistake.not_open") if answer and answer not in names else None,
    )
