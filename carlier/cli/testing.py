"""`carlier test`: what it prints about a student's program."""

import json
import signal
import textwrap
import threading
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlencode

from carlier.cli.progress import progress_bar
from carlier.instances import links
from carlier.lesson.notation import listed
from carlier.messages import Words
from carlier.model import Data, Instance
from carlier.practice.program_testing.find_counterexample import (
    CasePlan,
    Report,
    examine,
    last_lines,
)
from carlier.practice.program_testing.processes import MOST_OUTPUT
from carlier.practice.program_testing.program import Program
from carlier.practice.program_testing.verdicts import Verdict, right_order
from carlier.solver.options import Options

_APP = "http://127.0.0.1:8501/"
# Where the right answer is seen to come from. The recursion never runs S* on the root's own data.
_SHOWN_AT = {
    "optimum": ("lab", "0.start"),
    "schrage": ("lab", "1.schrage"),
    "preemptive": ("baker-su", "0.root"),
}


def test(args: Namespace, words: Words) -> int:
    command = args.command[1:] if args.command[:1] == ["--"] else args.command
    program = Program(tuple(command), args.input_file, args.layout)
    plan = CasePlan(args.expect, args.cases, args.seed, args.timeout)
    with _ending_as_on_ctrl_c(), progress_bar() as bar:

        def progress(share: float, smallest: Data | None) -> None:
            bar(share, words.text("test.shrinking", n=smallest.n) if smallest else "")

        report = examine(program, plan, progress)
    if args.json:
        print(json.dumps(_facts(report, plan, words)))
    else:
        print(*_told(report, program, plan, words), sep="\n")
    return 1 if report.failure else 0


@contextmanager
def _ending_as_on_ctrl_c() -> Iterator[None]:
    """The program is in a group of its own, so a closed terminal would not end it for us."""
    endings = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    is_main = threading.current_thread() is threading.main_thread()
    before = {each: signal.signal(each, signal.default_int_handler) for each in endings if is_main}
    try:
        yield
    finally:
        for each, handler in before.items():
            signal.signal(each, handler)


def _told(report: Report, program: Program, plan: CasePlan, words: Words) -> Iterator[str]:
    failure = report.failure
    if not failure:
        yield from _taken(report.first, words)
        yield words.text(
            "test.passed", cases=report.cases, what=words.text(f"test.expect.{plan.expect}")
        )
        yield words.text("test.no_proof")
        return
    yield words.text("test.failed", case=report.cases, n=failure.data.n)
    yield f"\n{textwrap.indent(program.text_of(failure.data), '    ')}"
    yield from _what_happened(failure, plan, words)
    order = listed(right_order(failure.data, plan.expect), 20, " ")
    yield words.text(f"test.right.{plan.expect}", value=failure.expected, order=order)
    yield from map(words.text, failure.findings)
    yield f"\n{words.text('test.link')}\n{_link(failure.data, plan, words)}"


def _what_happened(failure: Verdict, plan: CasePlan, words: Words) -> Iterator[str]:
    ending = failure.ending
    if failure.reading:
        yield from _taken(failure, words)
    elif failure.fault == "crashed":
        cause = signal.strsignal(-ending.code) if ending.code < 0 else None
        yield words.text(
            "test.fault.crashed", cause=cause or words.text("test.code", code=ending.code)
        )
        yield from filter(None, [last_lines(ending.err)])
    else:
        seconds, megabytes = f"{plan.seconds:g}", MOST_OUTPUT // 2**20
        yield words.text(f"test.fault.{failure.fault}", seconds=seconds, megabytes=megabytes)


def _taken(verdict: Verdict, words: Words) -> Iterator[str]:
    if reading := verdict.reading:
        if reading.value is not None:
            line = last_lines(reading.line).strip()
            yield words.text(
                "test.took.value" if verdict.fault else "test.took.first",
                value=reading.value,
                line=line,
            )
        for order in reading.orders[-1:]:
            key = "test.took.order" if reading.value is not None else "test.took.only_order"
            yield words.text(
                key, order=listed(order, 20, " "), first=0 if 0 in order else 1, value=verdict.got
            )


def _link(data: Data, plan: CasePlan, words: Words) -> str:
    method, at = _SHOWN_AT[plan.expect]
    instance = Instance(data.r, data.p, data.q, name=words.text("test.name"))
    settings = links.settings_query(links.Link(instance, Options(method=method), words.lang, at))
    return f"{_APP}?{urlencode(settings | (links.instance_query(instance) or {}))}"


def _facts(report: Report, plan: CasePlan, words: Words) -> dict[str, object]:
    failure = report.failure
    if not failure:
        return {"cases": report.cases, "counterexample": None}
    data = failure.data
    counterexample = {
        "r": data.r,
        "p": data.p,
        "q": data.q,
        "expected": failure.expected,
        "got": failure.got,
    }
    return {
        "cases": report.cases,
        "counterexample": counterexample,
        "fault": failure.fault,
        "diagnosis": [*_what_happened(failure, plan, words), *map(words.text, failure.findings)],
        "link": _link(data, plan, words),
    }
