"""The questions that both forms of Carlier's algorithm share: S, c and K, and the branching."""

from collections.abc import Iterator
from dataclasses import replace

from carlier.lesson import notation as show
from carlier.messages import Message, Objective, Tail, Terms, say
from carlier.practice import mistakes
from carlier.practice.question import Question, ask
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
    name, right = f"value_{child.side.lower()}", mistakes.as_shown(change, terms)
    slips = mistakes.in_new_value(run.root, parent.data, found, child.side, terms)
    formula = show.branching_formula(change, found, terms)
    return ask(run, name, seen, right, slips, node=child.name, c=found.c, formula=formula)


def _schedule(run: Run, iteration: Iteration) -> Iterator[Question]:
    schedule, data, terms = iteration.schedule, iteration.data, Terms(run.instance.max_due)
    order = show.order_text(schedule.order, data.n)

    def slip(answer: object) -> Message | None:
        assert isinstance(answer, tuple)
        return mistakes.first_slip(data, answer)

    slips = mistakes.in_order(run.root, schedule)
    question = ask(run, "order", "choose", schedule.order, slips, order=order)
    yield replace(question, also_right=lambda answer: slip(answer) is None, examine=slip)

    j, cmax = schedule.order[iteration[PathFound].b - 1], schedule.cmax
    added = {"j": j, "C": schedule.completions[j - 1], "q": Tail(data.job(j).q)}
    right, slips = terms.value(cmax), mistakes.in_cmax(run.root, schedule, terms)
    yield ask(run, "cmax", "choose", right, slips, order=order, cmax=Objective(cmax), **added)


def _critical(run: Run, iteration: Iteration) -> Iterator[Question]:
    schedule, path, found = iteration.schedule, iteration[PathFound], iteration.found
    a, b = path.a, path.b
    first, last = schedule.order[a - 1], schedule.order[b - 1]
    slips: mistakes.Mistakes = [("jobs_for_positions", (first, last))]
    question = ask(run, "path", "ub", (a, b), slips, a=a, b=b, first=first, last=last)
    yield replace(question, also_right=lambda answer: answer in all_critical_paths(schedule))

    slips = mistakes.in_c(run.root, schedule, a, b, found)
    if not found:
        yield ask(run, "c", "path", None, slips, why=say("worked.c_none"))
        return
    tails = {"qc": Tail(iteration.data.job(found.c).q), "qb": Tail(found.q)}
    why = say("worked.c_found", c=found.c, b=last, **tails)
    yield ask(run, "c", "path", found.c, slips, why=why)

    K, slips = show.set_text(found.K, iteration.data.n), mistakes.in_K(schedule, a, b, found)
    yield ask(run, "K", "path", frozenset(found.K), slips, c=found.c, K=K)
