"""A run written out: as worked text, or as the facts of each iteration."""

import textwrap
from collections.abc import Iterator

from carlier.lesson import notation as show
from carlier.lesson.explain import explain
from carlier.lesson.overview import written
from carlier.messages import Message, Words, plain, say
from carlier.model import Instance, Order
from carlier.run.steps import steps_between
from carlier.run.walk import Walk
from carlier.solver.events import Result
from carlier.solver.iteration import Iteration, Options
from carlier.solver.search import result_of, turns


def worked_text(walk: Walk, last: int, words: Words) -> Iterator[str]:
    """Paragraphs for the iterations up to `last`, each computed when it is needed."""
    instance = walk.instance
    if instance.has_own_labels:
        pairs = ", ".join(f"{j} = {name}" for j, name in enumerate(instance.names, 1))
        yield textwrap.fill(words.text("cli.legend", jobs=pairs), 96) + "\n"
    k = 0
    while k <= min(last, len(walk)) or (walk.finished and k == len(walk) + 1):
        for step in steps_between(walk, k, k):
            said = explain(step, words, longest=max(instance.n, show.LONGEST))
            text = textwrap.fill(plain(said.text), 96, initial_indent="  ", subsequent_indent="  ")
            formulas = [f"    {plain(formula)}" for formula in said.formulas]
            yield "\n".join([plain(said.title), text, *formulas, ""])
        k += 1
        walk.reach(min(k, last))
    result = walk.result(min(last, len(walk)))
    if not (walk.finished and last >= len(walk)):
        yield words.text(unproved(result))
        yield f"π* = {show.order_text(result.order, len(result.order))}"
    if instance.has_own_labels:
        yield words.text("cli.own_order", order=written(instance, result.order))


def unproved(result: Result) -> Message:
    return say("why.unproved", k=result.iterations, lb=result.lower_bound, ub=result.cmax)


def trace_facts(instance: Instance, options: Options, last: int) -> dict[str, object]:
    iterations = []
    best: Order = ()
    for turn in turns(instance, options):
        iterations.append(_facts(turn.work))
        best = turn.work.better_order or best
        if len(iterations) >= last:
            break
    result = result_of(instance, options, best, turn.closed, len(iterations))
    return {
        "name": instance.name,
        "strategy": options.strategy,
        "elimination": options.elimination,
        "edge_finding": options.edge_finding,
        "mirror": options.mirror,
        **result_facts(instance, result),
        "iterations": iterations,
    }


def result_facts(instance: Instance, result: Result) -> dict[str, object]:
    facts: dict[str, object] = {
        "optimal": result.optimal,
        "cmax": result.cmax,
        "order": list(result.order),
        "lower_bound": result.lower_bound,
    }
    if instance.max_due is not None:
        facts["lmax"] = instance.lmax(result.cmax)
    if instance.has_own_labels:
        facts |= {"names": instance.names, "order_names": instance.labels(result.order)}
    return facts


def _facts(work: Iteration) -> dict[str, object]:
    facts: dict[str, object] = {
        "node": work.selected.node.name,
        "order": list(work.scheduled.schedule.order) if work.scheduled else [],
        "cmax": work.scheduled and work.scheduled.schedule.cmax,
        "ub": work.checked.ub if work.checked else work.selected.ub,
        "a": work.path and work.path.a,
        "b": work.path and work.path.b,
        "c": work.found and work.found.c,
        "K": list(work.found.K) if work.found else [],
        "lb": work.relaxed and work.relaxed.lb,
        "children": [
            {"node": child.node.name, "bound": child.node.bound, "a_priori": child.a_priori}
            for child in work.children
        ],
    }
    if work.tightened:
        changes = (edge.change for edge in work.tightened.edges)
        facts["edges"] = [{"job": c.job, c.field: c.new, "set": list(c.others)} for c in changes]
        facts["overload"] = work.tightened.overload and list(work.tightened.overload.jobs)
    return facts
