"""A run written out: as worked text, or as the facts of each iteration."""

import json
import tempfile
import textwrap
from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice

from carlier.lesson import notation as show
from carlier.lesson.explain import explain
from carlier.lesson.instance_summary import written
from carlier.lesson.methods import lesson_for, words_about
from carlier.messages import Message, Objective, Words, plain, say
from carlier.model import Instance
from carlier.run.run import Run
from carlier.run.steps import steps_between
from carlier.solver.events import Result
from carlier.solver.options import TEXTBOOK, Options
from carlier.solver.search import iteration_zero, iterations, result_of, root_data

_IN_MEMORY = 2**22  # characters


def worked_text(run: Run, last: int, words: Words) -> Iterator[str]:
    """Paragraphs for the iterations up to `last`, each computed when it is needed."""
    instance, words = run.instance, words_about(run.instance, words, run.options)
    if instance.has_own_labels:
        pairs = ", ".join(f"{j} = {name}" for j, name in enumerate(instance.names, 1))
        yield textwrap.fill(words.text("cli.legend", jobs=pairs), 96) + "\n"
    k = 0
    while k <= min(last, len(run)) or (run.finished and k == len(run) + 1):
        for step in steps_between(run, k, k):
            said = explain(step, words, longest=max(instance.n, show.LONGEST))
            text = textwrap.fill(plain(said.text), 96, initial_indent="  ", subsequent_indent="  ")
            formulas = [f"    {plain(formula)}" for formula in said.formulas]
            yield "\n".join([plain(said.title), text, *formulas, ""])
        k += 1
        run.reach(min(k, last))
    result = run.result(min(last, len(run)))
    if not (run.finished and last >= len(run)):
        yield words.text(unproved(result))
        yield f"π* = {show.order_text(result.order, len(result.order))}"
    if instance.has_own_labels:
        yield words.text("cli.own_order", order=written(instance, result.order))


def unproved(result: Result) -> Message:
    lb, ub = Objective(result.lower_bound), Objective(result.cmax)
    return say("why.unproved", k=result.iterations, lb=lb, ub=ub)


def trace_json(instance: Instance, options: Options, last: int) -> Iterator[str]:
    """One JSON object, in pieces. The iterations come last, so until then they wait in a file."""
    root, facts_of = root_data(instance, options), lesson_for(options.method).facts
    iteration = zero = iteration_zero(root, options)
    improvements = zero.improvements
    with tempfile.SpooledTemporaryFile(_IN_MEMORY, "w+") as body:
        for iteration in islice(iterations(instance, options), last):
            body.write(", " if iteration.number > 1 else "")
            body.write(json.dumps(facts_of(root, iteration)))
            improvements += iteration.improvements
        head: dict[str, object] = {"name": instance.name}
        head |= {name: value for name, value in asdict(options).items() if options.takes(name)}
        if head.pop("picks", None):
            head["picks"] = dict(options.picks)
        if options.method == TEXTBOOK.method:
            del head["method"]
        result = result_of(instance, options, iteration.number, improvements, iteration.open)
        head |= result_facts(instance, result)
        if zero.root_bound is not None:
            head["root_bound"] = zero.root_bound
        yield json.dumps(head).removesuffix("}") + ', "iterations": ['
        body.seek(0)
        while piece := body.read(_IN_MEMORY):
            yield piece
    yield "]}\n"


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
