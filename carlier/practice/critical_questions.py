"""The questions that both forms of Carlier's algorithm share: S, c and K, and the branching."""

from collections.abc import Iterator
from functools import partial

from carlier.lesson import notation as show
from carlier.messages import Message, Terms, say
from carlier.practice import mistakes, typed
from carlier.practice.question import Question, for_number
from carlier.run.steps import given
from carlier.run.walk import Walk
from carlier.solver.critical import all_critical_paths
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Node


def up_to_K(walk: Walk, work: Iteration) -> list[Question]:
    return [*_schedule(walk, work), *_critical(walk, work)]


def new_value(walk: Walk, parent: Iteration, child: Node, seen: str) -> Question:
    """What r_c or q_c becomes."""
    found, change, terms = given(parent.found), child.changes[0], Terms(walk.instance.max_due)
    return for_number(
        f"value_{child.side.lower()}",
        concept="branching",
        seen=seen,
        right=mistakes.as_shown(change, terms),
        terms=terms,
        told={"node": child.name, "c": found.c},
        working={"formula": show.branching_formula(change, found, terms)},
        mistakes=mistakes.in_new_value(walk.root, parent.data, found, child.side, terms),
    )


def _schedule(walk: Walk, work: Iteration) -> Iterator[Question]:
    schedule, data = given(work.scheduled).schedule, work.data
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
        read=lambda text: typed.order(text, data.n),
        told={},
        working={"order": order},
        mistakes=mistakes.in_order(walk.root, schedule),
        also_right=lambda answer: slip(answer) is None,
        examine=slip,
    )
    j = schedule.order[given(work.path).b - 1]
    terms = Terms(walk.instance.max_due)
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
            "q": data.job(j).q,
            "cmax": schedule.cmax,
        },
        mistakes=mistakes.in_cmax(walk.root, schedule, terms),
    )


def _critical(walk: Walk, work: Iteration) -> Iterator[Question]:
    schedule, path, found = given(work.scheduled).schedule, given(work.path), work.found
    a, b = path.a, path.b
    yield Question(
        name="path",
        picks="positions",
        concept="path",
        seen="ub",
        right=(a, b),
        read=typed.pair,
        told={},
        working={"a": a, "b": b, "first": schedule.order[a - 1], "last": schedule.order[b - 1]},
        mistakes=mistakes.in_path(schedule, a, b),
        also_right=lambda answer: answer in all_critical_paths(schedule),
    )
    last = schedule.order[b - 1]
    tails = (
        {"c": found.c, "qc": work.data.job(found.c).q, "b": last, "qb": found.q} if found else {}
    )
    yield Question(
        name="c",
        picks="job",
        may_be_none=True,
        concept="interference",
        seen="path",
        right=found and found.c,
        read=lambda text: None if typed.is_nothing(text) else typed.number(text),
        told={},
        working={"why": say("worked.c_found" if found else "worked.c_none", **tails)},
        mistakes=mistakes.in_c(walk.root, schedule, a, b, found),
    )
    if found:
        yield Question(
            name="K",
            picks="jobs",
            concept="interference",
            seen="path",
            right=frozenset(found.K),
            read=partial(typed.job_set, n=work.data.n),
            told={"c": found.c},
            working={"K": show.set_text(found.K, work.data.n)},
            mistakes=mistakes.in_K(schedule, a, b, found),
        )
