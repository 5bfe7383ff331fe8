"""The commands that print: trace, solve, check and generate."""

import json
import sys
from argparse import Namespace
from itertools import chain

from carlier.cli.instance_arguments import entries_of, instance_of, options_of
from carlier.cli.progress import seconds_counted
from carlier.instances import generators
from carlier.instances.writers import as_text
from carlier.lesson.instance_summary import summary_of, written
from carlier.lesson.methods import words_about
from carlier.lesson.trace import result_facts, trace_json, worked_text
from carlier.messages import Words
from carlier.model import within
from carlier.practice.check_order import Check
from carlier.practice.check_order import check as check_order
from carlier.run.run import MAX_ITERATIONS, Run
from carlier.solver.critical_path import critical_path


def trace(args: Namespace, words: Words) -> None:
    within("--max-iterations", args.max_iterations, 1, sys.maxsize)
    instance, options = instance_of(args), options_of(args)
    if args.json:
        pieces = trace_json(instance, options, args.max_iterations)
        with seconds_counted(words):
            head = next(pieces)  # which needs the whole run
        sys.stdout.writelines(chain([head], pieces))
        return
    last = min(args.max_iterations, MAX_ITERATIONS)
    for paragraph in worked_text(Run(instance, options), last, words):
        print(paragraph)


def solve(args: Namespace, words: Words) -> None:
    solved = []
    time_limit = args.time_limit
    for entry in entries_of(args):
        instance = entry.instance
        with seconds_counted(words):
            seen = summary_of(instance, time_limit)
        time_limit = 0 if seen.interrupted else time_limit  # Ctrl-C ends them all
        facts = {"name": instance.name, "n": instance.n}
        facts |= {"schrage": seen.schrage, "preemptive": seen.preemptive}
        facts |= result_facts(instance, seen.result)
        facts["answers"] = [answer._asdict() for answer in entry.answers]
        facts["notes"] = [words.text(note) for note in entry.notes]
        solved.append(facts)
        if not args.json:
            print(words.text("cli.instance", name=instance.name, n=instance.n))
            for line in seen.lines(entry.answers):
                print(f"  {words_about(instance, words).text(line)}")
            print(f"  {words.text('cli.order', order=written(instance, seen.result.order))}")
    if args.json:
        print(json.dumps(solved))


def check(args: Namespace, words: Words) -> None:
    instance = instance_of(args)
    with seconds_counted(words):
        found = check_order(instance, args.order, args.time_limit)
    a, b = critical_path(found.given)
    if args.json:
        print(json.dumps(_check_facts(found, a, b)))
        return
    print(*map(words_about(instance, words).text, found.verdict), sep="\n")
    print(words.text("cli.path", a=a, b=b, jobs=written(instance, found.given.order[a - 1 : b])))
    if found.best.cmax < found.given.cmax:
        print(words.text("cli.better", order=written(instance, found.best.order)))


def _check_facts(found: Check, a: int, b: int) -> dict[str, object]:
    instance = found.instance
    facts: dict[str, object] = {
        "cmax": found.given.cmax,
        "optimum": found.optimum,
        "optimal": found.optimal,
        "lower_bound": found.lower_bound,
        "a": a,
        "b": b,
        "best_order": found.best.order,
    }
    if instance.max_due is not None:
        facts["lmax"] = instance.lmax(found.given.cmax)
    if instance.has_own_labels:
        facts["best_order_names"] = instance.labels(found.best.order)
    return facts


def generate(args: Namespace, words: Words) -> None:
    if args.kind == "lab":
        instance = generators.lab(args.jobs, args.seed, short_tails=args.short_tails)
    else:
        instance = generators.carlier_1982(args.jobs, args.seed, spread=args.spread)
    print(as_text(instance), end="")
