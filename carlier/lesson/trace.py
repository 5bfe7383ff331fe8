"""A run written out: as worked text, or as the facts of each iteration."""

import json
import tempfile
import textwrap
from collections.abc import Iterator
from dataclasses import asdict

from carlier.lesson import notation as show
from carlier.lesson.explain import explain
from carlier.lesson.methods import LESSONS, words_about
from carlier.lesson.overview import written
from carlier.messages import Message, Words, plain, say
from carlier.model import Instance
from carlier.run.steps import steps_between
from carlier.run.walk import Walk
from carlier.solver.events import Result
from carlier.solver.options import TEXTBOOK, Options
from carlier.solver.search import result_of, start_of, turns

_IN_MEMORY = 2**22  # characters


def worked_text(walk: Walk, last: int, words: Words) -> Iterator[str]:
    """Paragraphs for the iterations up to `last`, each computed when it is needed."""
    instance, words = walk.instance, words_about(walk.instance, words, walk.options)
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


def trace_json(instance: Instance, options: Options, last: int) -> Iterator[str]:
    """One JSON object, in pieces. The iterations come last, so until then they wait in a file."""
    started, standing = start_of(instance, options)
    facts_of = LESSONS[options.method].facts
    with tempfile.SpooledTemporaryFile(_IN_MEMORY, "w+") as iterations:
        for turn in turns(instance, options):
            iterations.write(", " if standing.iterations else "")
            iterations.write(json.dumps(facts_of(turn.work)))
            standing = standing.after(turn)
            if standing.iterations >= last:
                break
        head: dict[str, object] = {"name": instance.name}
        head |= {name: value for name, value in asdict(options).items() if options.takes(name)}
        if options.method == TEXTBOOK.method:
            del head["method"]
        head |= result_facts(instance, result_of(instance, options, standing))
        if started:
            head["root_bound"] = started.bound
        yield json.dumps(head).removesuffix("}") + ', "iterations": ['
        iterations.seek(0)
        while piece := iterations.read(_IN_MEMORY):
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
