"""The questions of one iteration of the textbook's algorithm."""

from collections.abc import Iterator
from functools import partial

from carlier.lesson import notation as show
from carlier.lesson.textbook import why_chosen
from carlier.messages import Terms, join, say, signed
from carlier.practice import mistakes, typed
from carlier.practice.critical_questions import new_value, up_to_K
from carlier.practice.question import YES_NO, Question, for_number
from carlier.run.nodes import open_nodes
from carlier.run.steps import Step, given
from carlier.run.walk import Walk
from carlier.solver.events import ChildFormed
from carlier.solver.frontier import STRATEGIES
from carlier.solver.iteration import Iteration


def questions(walk: Walk, k: int) -> list[Question]:
    work, terms = walk.work(k), Terms(walk.instance.max_due)
    asked = [*up_to_K(walk, work), *_relaxation(walk, work, terms)]
    for child in work.children:
        asked += _child(walk, work, child, terms)
    return [*asked, *_tests(walk, work, terms), _next_node(walk, k, terms)]


def _relaxation(walk: Walk, work: Iteration, terms: Terms) -> Iterator[Question]:
    if not work.relaxed:
        return
    lb, pieces = work.relaxed.lb, work.relaxed.pieces
    yield for_number(
        "lb",
        concept="lb",
        seen="interference",
        right=terms.value(lb),
        terms=terms,
        told={},
        working={"lb": lb, "runs": show.runs_text(pieces, 40)},
        mistakes=mistakes.in_lb(walk.root, pieces, given(work.found), terms),
    )
    yield _against_ub("closes", "relax", lb, given(work.checked).ub, {})


def _against_ub(name: str, seen: str, bound: int, ub: int, told: dict[str, object]) -> Question:
    right = "yes" if bound >= ub else "no"
    return Question(
        name=name,
        concept="closing",
        seen=seen,
        right=right,
        read=str,
        told={**told, "bound": bound, "ub": ub},
        working={"answer": say(f"choice.{right}"), "sign": show.against(bound, ub)},
        mistakes=mistakes.in_closing(bound, ub),
        choices=YES_NO,
    )


def _child(walk: Walk, work: Iteration, child: ChildFormed, terms: Terms) -> Iterator[Question]:
    found, lb, side = given(work.found), given(work.relaxed).lb, child.node.side
    seen = "relax" if side == "A" else "child_a"
    told: dict[str, object] = {"node": child.node.name}
    yield new_value(walk, work, child.node, seen)
    yield for_number(
        "bound",
        concept="bounds",
        seen=seen,
        right=terms.value(child.node.bound),
        terms=terms,
        told={**told, "change": show.assignment(child.change, terms)},
        working={"lb": lb, "h": found.h, "hc": child.h_with_c, "bound": child.node.bound},
        mistakes=mistakes.in_bound(walk.root, work.data, found, lb, side, terms),
    )
    yield _against_ub("eliminated", seen, child.node.bound, given(work.checked).ub, told)


def _tests(walk: Walk, work: Iteration, terms: Terms) -> Iterator[Question]:
    if not work.tests:
        return
    found, ub = given(work.found), given(work.checked).ub
    L = frozenset(trial.job for trial in work.tests.trials)
    yield Question(
        name="L",
        picks="jobs",
        may_be_none=True,
        concept="tests",
        seen="child_b",
        right=L,
        read=partial(typed.job_set, n=work.data.n),
        told={},
        working={"ub": ub, "h": found.h, "L": show.set_text(L, work.data.n)},
        mistakes=mistakes.in_L(walk.root, work.data, found, ub),
    )
    for trial in work.tests.trials:
        right = mistakes.verdict(bool(trial.after), bool(trial.before))
        yield Question(
            name="trial",
            concept="tests",
            seen="child_b",
            right=right,
            read=str,
            told={"i": trial.job},
            working={
                "formulas": join(show.trial_formulas(trial, work.data, found, ub, terms), ";  ")
            },
            mistakes=mistakes.in_trial(trial, ub),
            choices=mistakes.VERDICTS,
        )


def _next_node(walk: Walk, k: int, terms: Terms) -> Question:
    step, strategy = Step(walk, k, "close"), walk.options.strategy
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
        else say("story.done")
    )
    return Question(
        name="next",
        picks="node",
        may_be_none=True,
        concept="choice",
        seen="close",
        right=chosen and chosen.name,
        read=lambda text: None if typed.is_nothing(text) else typed.node(text),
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
