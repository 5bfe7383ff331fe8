"""The questions that both forms of Carlier's algorithm share: S, c and K, and the branching."""

from collections.abc import Iterator
from functools import partial

from carlier.lesson import notation as show
from carlier.messages import Message, Objective, Tail, Terms, say
from carlier.practice import mistakes, typed_answers
from carlier.practice.question import Question, for_number
from carlier.run.run import Run
from carlier.run.steps import given
from carlier.solver.critical_path import all_critical_paths
from carlier.solver.events import PathFound
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Node


def up_to_K(run: Run, iteration: Iteration) -> list[Question]:
    return [*_schedule(run, iteration), *_critical(run, iteration)]


def new_value(run: Run, parent: Iteration, child: Node, seen: str) -> Question:
    """What r_c or q_c becomes."""
    found, change, terms = given(parent.found), child.changes[0], Terms(run.instance.max_due)
    return for_number(
        f"value_{child.side.lower()}",
        concept="branching",
        seen=seen,
        right=mistakes.as_shown(change, terms),
        terms=terms,
        told={"node": child.name, "c": found.c},
        working={"formula": show.branching_formula(change, found, terms)},
        mistakes=mistakes.in_new_value(run.root, parent.data, found, child.side, terms),
    )


def _schedule(run: Run, iteration: Iteration) -> Iterator[Question]:
    schedule, data = iteration.schedule, iteration.data
    order = show.order_text(schedule.order, data.n)

    def slip(answer: object) -> Message | None:
        assert isinstance(answer, tuple)
        return mistakes.first_slip(data, answer)

    yield Question(
        name="order",
        picks="jobs",
        concept="schrage",
        seen="choose",
        right=schedule.order,
        read=lambda text: typed_answers.order(text, data.n),
        told={},
        working={"order": order},
        mistakes=mistakes.in_order(run.root, schedule),
        also_right=lambda answer: slip(answer) is None,
        examine=slip,
    )
    j = schedule.order[iteration[PathFound].b - 1]
    terms = Terms(run.instance.max_due)
    yield for_number(
        "cmax",
        concept="cmax",
        seen="choose",
        right=terms.value(schedule.cmax),
        terms=terms,
        told={"order": order},
        working={
            "j": j,
            "C": schedule.completions[j - 1],
            "q": Tail(data.job(j).q),
            "cmax": Objective(schedule.cmax),
        },
        mistakes=mistakes.in_cmax(run.root, schedule, terms),
    )


def _critical(run: Run, iteration: Iteration) -> Iterator[Question]:
    schedule, path, found = iteration.schedule, iteration[PathFound], iteration.found
    a, b = path.a, path.b
    yield Question(
        name="path",
        picks="positions",
        concept="path",
        seen="ub",
        right=(a, b),
        read=typed_answers.pair,
        told={},
        working={"a": a, "b": b, "first": schedule.order[a - 1], "last": schedule.order[b - 1]},
        mistakes=mistakes.in_path(schedule, a, b),
        also_right=lambda answer: answer in all_critical_paths(schedule),
    )
    last = schedule.order[b - 1]
    tails = (
        {"c": found.c, "qc": Tail(iteration.data.job(found.c).q), "b": last, "qb": Tail(found.q)}
        if found
        else {}
    )
    yield Question(
        name="c",
        picks="job",
        may_be_none=True,
        concept="interference",
        seen="path",
        right=found and found.c,
        read=lambda text: None if typed_answers.is_nothing(text) else typed_answers.number(text),
        told={},
        working={"why": say("worked.c_found" if found else "worked.c_none", **tails)},
        mistakes=mistakes.in_c(run.root, schedule, a, b, found),
    )
    if found:
        yield Question(
            name="K",
            picks="jobs",
            concept="interference",
            seen="path",
            right=frozenset(found.K),
            read=partial(typed_answers.job_set, n=iteration.data.n),
            told={"c": found.c},
            working={"K": show.set_text(found.K, iteration.data.n)},
            mistakes=mistakes.in_K(schedule, a, b, found),
        )
