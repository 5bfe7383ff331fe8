"""`carlier test`: what it prints about a student's program."""

import json
import shlex
import signal
import sys
import textwrap
import threading
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from urllib.parse import urlencode

from carlier.cli.progress import progress_bar
from carlier.export.files import check_writable, write
from carlier.instances import links
from carlier.instances.reading import read
from carlier.lesson.calls import call_lines
from carlier.lesson.notation import listed
from carlier.messages import Words
from carlier.model import Data, Instance
from carlier.practice.program_testing.data_files import data_file_at
from carlier.practice.program_testing.find_counterexample import (
    CASES,
    SECONDS,
    CasePlan,
    Report,
    examine,
)
from carlier.practice.program_testing.processes import excerpt
from carlier.practice.program_testing.program import Program, text_of
from carlier.practice.program_testing.setup_advice import NotSetUp, what_happened
from carlier.practice.program_testing.verdicts import Verdict, right_order
from carlier.solver.options import Options

_DEFAULTS = {"lang": "en", "expect": "optimum", "cases": CASES, "seed": 1, "timeout": SECONDS}
_REPEATED = (*_DEFAULTS, "input_file", "layout", "stdin", "output_file", "answer")
_WINDOWS_STACK_OVERFLOW = 0xC00000FD
_APP = "http://127.0.0.1:8501/"
# Where the right answer is seen to come from. The recursion never runs S* on the root's own data.
_SHOWN_AT = {
    "optimum": ("lab", "0.start"),
    "schrage": ("lab", "1.schrage"),
    "preemptive": ("baker-su", "0.root"),
}


def test(args: Namespace, words: Words) -> int:
    command = args.command[1:] if args.command[:1] == ["--"] else args.command
    program = Program(tuple(command), args.input_file, args.layout, args.stdin, args.output_file)
    only = _case_in(args.case) if args.case else None
    plan = CasePlan(args.expect, args.cases, args.seed, args.timeout, args.answer, only)
    if args.save:
        check_writable(args.save)
    try:
        report = _examined(program, plan, words)
    except NotSetUp as problem:
        lines = [words.text("test.setup.failed"), *map(words.text, problem.lines)]
        if problem.flags:
            again = _again(args, program, problem.flags)
            lines.append(words.text("test.setup.next", command=again))
        print("carlier:", "\n".join(lines), file=sys.stderr)
        return 2
    if report.failure and args.save:
        write(args.save, report.failure_file)
    if args.json:
        print(json.dumps(_facts(report, plan, words)))
    elif report.failure:
        print(*_failure_lines(report, report.failure, program, plan, words), sep="\n")
        if not only:
            flags = ["--case", args.save] if args.save else ["--save", "failing.txt"]
            key = "test.saved" if args.save else "test.to_save"
            print(words.text(key, name=args.save, command=_again(args, program, flags)))
        print(f"\n{words.text('test.link')}\n{_link(report.failure.data, plan, words)}")
    else:
        print(*_success_lines(report, plan, words), sep="\n")
    return 1 if report.failure else 0


def _case_in(name: str) -> Data:
    """The first block of a file that --save wrote, or else of any instance file."""
    with suppress(OSError, ValueError):
        if own := data_file_at(Path(name)):
            return own.blocks[0].jobs
    instance = read(name)[0]
    return Data(instance.r, instance.p, instance.q)


def _examined(program: Program, plan: CasePlan, words: Words) -> Report:
    with _ending_as_on_ctrl_c(), progress_bar() as bar:

        def progress(share: float, smallest: Data | None) -> None:
            bar(share, words.text("test.shrinking", n=smallest.n) if smallest else "")

        return examine(program, plan, progress)


def _again(args: Namespace, program: Program, flags: list[str]) -> str:
    """The same command, with these flags too."""
    kept = []
    for name in _REPEATED:
        flag, value = "--" + name.replace("_", "-"), getattr(args, name)
        if value != _DEFAULTS.get(name) and flag not in flags:
            kept += [flag, f"{value:g}" if isinstance(value, float) else str(value)]
    return shlex.join(["carlier", "test", *kept, *flags, "--", *program.command])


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


def _success_lines(report: Report, plan: CasePlan, words: Words) -> Iterator[str]:
    if report.files:
        yield words.text("test.put_in", files=listed(report.files, 6))
    yield from _taken(report.first, words, is_first=plan.only is None)
    what = words.text(f"test.expect.{plan.expect}")
    if plan.only:
        yield words.text("test.passed_one", what=what)
    else:
        yield words.text("test.passed", cases=report.cases, what=what)
        yield words.text("test.no_proof")


def _failure_lines(
    report: Report, failure: Verdict, program: Program, plan: CasePlan, words: Words
) -> Iterator[str]:
    key = "test.failed_one" if plan.only else "test.failed"
    yield words.text(key, case=report.cases, n=failure.data.n)
    yield f"\n{textwrap.indent(text_of(failure.data, program.layout or 'n'), '    ')}"
    if plan.only and (output := excerpt(failure.result.out, 40)):
        yield words.text("test.output", output=output)
    yield from _what_happened(failure, plan, words)
    order = listed(right_order(failure.data, plan.expect), 20, " ")
    yield words.text(f"test.right.{plan.expect}", value=failure.expected, order=order)
    yield from map(words.text, failure.findings)
    if plan.expect == "optimum":
        yield f"\n{words.text('test.calls')}"
        yield from (f"    {line}" for line in call_lines(failure.data, words))
    yield ""


def _what_happened(failure: Verdict, plan: CasePlan, words: Words) -> Iterator[str]:
    if failure.fault in ("value", "order"):
        yield from _taken(failure, words, is_first=False)
        return
    yield words.text(what_happened(failure.result, plan.seconds) or "test.fault.silent")
    is_out_of_stack = failure.result.code in (-signal.SIGSEGV, _WINDOWS_STACK_OVERFLOW)
    if failure.result.cut:
        yield words.text("test.finding.endless")
    elif is_out_of_stack or "Recursion" in failure.result.err or "StackOver" in failure.result.err:
        yield words.text("test.finding.stack")


def _taken(verdict: Verdict, words: Words, *, is_first: bool) -> Iterator[str]:
    if verdict.line is not None:
        key = "test.took.first" if is_first else "test.took.value"
        yield words.text(key, value=verdict.got, line=excerpt(verdict.line).strip())
    if order := verdict.order:
        key = "test.took.only_order" if verdict.got and not verdict.line else "test.took.order"
        first = 0 if 0 in order else 1
        yield words.text(key, order=listed(order, 20, " "), first=first, value=verdict.got)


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
    return {
        "cases": report.cases,
        "counterexample": {**asdict(data), "expected": failure.expected, "got": failure.got},
        "fault": failure.fault,
        "diagnosis": [*_what_happened(failure, plan, words), *map(words.text, failure.findings)],
        "link": _link(data, plan, words),
    }
