"""What each command does. The drawing code is imported only by the commands that draw."""

import json
import sys
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

from carlier.instances import generators
from carlier.instances.cells import Entry
from carlier.instances.reading import pick, read_file
from carlier.instances.samples import SAMPLES, sample
from carlier.instances.writers import as_text
from carlier.lesson.overview import overview_of
from carlier.lesson.practice.check import check as check_order
from carlier.lesson.practice.exercises import Request
from carlier.lesson.trace import result_facts, trace_facts, worked_text
from carlier.lesson.walk import MAX_ITERATIONS, Walk
from carlier.messages import Words
from carlier.model import CarlierError, Instance, within
from carlier.solver.critical import critical_path
from carlier.solver.iteration import Options


def trace(args: Namespace, words: Words) -> None:
    within("--max-iterations", args.max_iterations, 1, sys.maxsize)
    instance, options = _instance(args), _options(args)
    if args.json:
        print(json.dumps(trace_facts(instance, options, args.max_iterations)))
        return
    last = min(args.max_iterations, MAX_ITERATIONS)
    for paragraph in worked_text(Walk(instance, options), last, words):
        print(paragraph)


def solve(args: Namespace, words: Words) -> None:
    entries = _entries(args)
    solved = []
    time_limit = args.time_limit
    for entry in [pick(entries, args.instance)] if args.instance else entries:
        instance = entry.instance
        seen = overview_of(instance, time_limit)
        time_limit = 0 if seen.interrupted else time_limit  # Ctrl-C ends them all
        facts = {"name": instance.name, "n": instance.n}
        facts |= {"schrage": seen.schrage, "preemptive": seen.preemptive}
        answers = [asdict(answer) for answer in entry.answers]
        solved.append({**facts, **result_facts(instance, seen.result), "answers": answers})
        if not args.json:
            print(words.text("cli.instance", name=instance.name, n=instance.n))
            for line in seen.lines(entry.answers):
                print(f"  {words.text(line)}")
            print(f"  {words.text('cli.order', order=' '.join(map(str, seen.result.order)))}")
    if args.json:
        print(json.dumps(solved))


def check(args: Namespace, words: Words) -> None:
    found = check_order(_instance(args), args.order, args.time_limit)
    a, b = critical_path(found.given)
    if args.json:
        facts = {"cmax": found.given.cmax, "optimum": found.optimum, "optimal": found.optimal}
        rest = {"lower_bound": found.lower_bound, "a": a, "b": b, "best_order": found.best.order}
        print(json.dumps({**facts, **rest}))
        return
    print(*map(words.text, found.verdict), sep="\n")
    path = " ".join(map(str, found.given.order[a - 1 : b]))
    print(words.text("cli.path", a=a, b=b, jobs=path))
    if found.best.cmax < found.given.cmax:
        print(words.text("cli.better", order=" ".join(map(str, found.best.order))))


def generate(args: Namespace, words: Words) -> None:
    if args.kind == "lab":
        instance = generators.lab(args.jobs, args.seed, short_tails=args.short_tails)
    else:
        instance = generators.carlier_1982(args.jobs, args.seed, spread=args.spread)
    print(as_text(instance), end="")


def export(args: Namespace, words: Words) -> None:
    from carlier.export.api import figure, walkthrough

    instance = _instance(args)
    shared = asdict(_options(args))
    shared |= {name: getattr(args, name) for name in ("lang", "colour", "legend", "pairs", "third")}
    if args.figure:
        own = {name: getattr(args, name) for name in ("iteration", "step", "title", "transparent")}
        figure(instance, args.figure, **own, **shared).save(args.output)
        return
    if args.step or Path(args.output).suffix.lower() in (".svg", ".png"):
        raise CarlierError("error.which_figure")
    first, last = (args.first, args.last) if args.iteration is None else (args.iteration,) * 2
    lecture = walkthrough(
        instance, by=args.by, first=first, last=last, figure_format=args.figure_format, **shared
    )
    lecture.save(args.output, _progress)
    _progress(1)


def worksheet(args: Namespace, words: Words) -> None:
    from carlier.export.files import write
    from carlier.export.worksheets import worksheet_files

    request = Request(args.jobs, args.iterations, args.count, args.seed, tuple(args.require))
    files = worksheet_files(request, words, _progress)
    _progress(1)
    folder = Path(args.output)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CarlierError("error.unwritable", path=folder, reason=error.strerror) from None
    for name, content in files.items():
        write(folder / name, content)
    print(words.text("cli.worksheet", folder=folder, count=args.count))


def _entries(args: Namespace) -> list[Entry]:
    """A file if there is one by that name, and otherwise a sample."""
    if args.source in SAMPLES and not Path(args.source).is_file():
        return [Entry(sample(args.source))]
    if (
        args.source.replace("-", "").isalpha()
        and len(args.source) < 40
        and not Path(args.source).exists()
    ):
        raise CarlierError("error.source", source=args.source, samples=", ".join(SAMPLES))
    entries = read_file(args.source, args.columns)
    words = Words(args.lang)
    assumed = (note for entry in entries for note in entry.surprises)
    for note in dict.fromkeys(map(words.text, assumed)):
        print(f"carlier: {note}", file=sys.stderr)
    return entries


def _instance(args: Namespace) -> Instance:
    return pick(_entries(args), args.instance).instance


def _options(args: Namespace) -> Options:
    return Options(args.strategy, args.elimination, args.edge_finding, args.mirror)


def _progress(share: float) -> None:
    if sys.stderr.isatty():
        print(f"\r{share:4.0%}" if share < 1 else "\r    ", end="\r", file=sys.stderr, flush=True)
