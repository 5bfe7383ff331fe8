"""Whether an answer is right, and what can be told from one that is not."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from carlier.lesson.notation import listed
from carlier.messages import Message, say
from carlier.model import CarlierError, Data, Order, schedule_of
from carlier.practice import mistakes, typed_answers
from carlier.practice.program_testing.find_answer import (
    UNKNOWN,
    Ambiguous,
    FoundAnswer,
    OutputFormat,
    readings,
)
from carlier.practice.program_testing.processes import ProcessResult
from carlier.solver.critical_path import critical_path, interference
from carlier.solver.exact import solve
from carlier.solver.schrage import preemptive, schrage

EXPECTED = ("optimum", "schrage", "preemptive")
Fault = Literal["", "crashed", "endless", "flood", "silent", "value", "order"]


@dataclass(frozen=True)
class Verdict:
    data: Data
    ending: ProcessResult
    expected: int
    fault: Fault
    got: int | None = None
    reading: FoundAnswer | None = None
    findings: tuple[Message, ...] = ()


def judge(
    data: Data, ending: ProcessResult, expect: str, habits: OutputFormat = UNKNOWN
) -> Verdict:
    """It raises Ambiguous if the output has several numbers that could be the answer."""
    expected = right_value(data, expect)
    if ending.crashed and ending.err.rstrip().endswith("EOFError: EOF when reading a line"):
        # It may only have been waiting for Enter, after a right answer.
        with suppress(Ambiguous):
            verdict = judge(data, replace(ending, code=0, err=""), expect, habits)
            if not verdict.fault:
                return verdict
    if ending.cut or ending.crashed:
        return Verdict(data, ending, expected, ending.cut or "crashed")
    possible = readings(ending.out, data, expect, habits)
    verdicts = [_judged(data, ending, each, expect, expected) for each in possible]
    if not verdicts:
        return Verdict(data, ending, expected, "crashed" if ending.code else "silent")
    return next((verdict for verdict in verdicts if not verdict.fault), verdicts[0])


def right_value(data: Data, expect: str) -> int:
    if expect == "optimum":
        return solve(data).cmax
    return schrage(data).cmax if expect == "schrage" else preemptive(data)


def schrage_values(data: Data) -> frozenset[int]:
    """The Cmax of S under every way of breaking its ties."""

    @cache
    def values(left: frozenset[int], t: int) -> frozenset[int]:
        if not left:
            return frozenset([0])
        t = max(t, min(data.job(j).r for j in left))
        ready = {j: data.job(j) for j in left if data.job(j).r <= t}
        longest = max(job.q for job in ready.values())
        tied = {job.p: j for j, job in ready.items() if job.q == longest}  # one of each length
        return frozenset(
            max(t + p + longest, rest)
            for p, j in tied.items()
            for rest in values(left - {j}, t + p)
        )

    return values(frozenset(data.jobs), 0)


def _judged(
    data: Data, ending: ProcessResult, reading: FoundAnswer, expect: str, expected: int
) -> Verdict:
    got, of_order = _about_orders(data, reading, expect)
    is_right = got == expected or (expect == "schrage" and got in schrage_values(data))
    fault: Fault = "order" if of_order else ""
    findings = of_order
    if got is not None and not is_right:
        fault, findings = "value", [*_about_value(data, got, expect, expected), *of_order]
    return Verdict(data, ending, expected, fault, got, reading, tuple(findings))


def _about_orders(
    data: Data, reading: FoundAnswer, expect: str
) -> tuple[int | None, list[Message]]:
    """The value, and what is wrong with the last order, unless some order bears the value out."""
    findings: list[Message] = []
    got = reading.value
    for printed in reversed(reading.orders):
        shown = listed(printed, 20, " ")
        try:
            order = typed_answers.as_order(list(printed), data.n)
        except CarlierError as error:
            findings.append(say("test.finding.no_order", order=shown, reason=error.message))
            continue
        cmax = schedule_of(data, order).cmax
        got = cmax if got is None else got
        if cmax != got:
            findings.append(say("test.finding.other_cmax", order=shown, cmax=cmax, got=got))
        elif expect == "schrage" and (slip := mistakes.first_slip(data, order)):
            findings.append(say("test.finding.not_schrage", order=shown, slip=slip))
        else:
            return got, []
    return got, findings[:1]


def _about_value(data: Data, got: int, expect: str, expected: int) -> list[Message]:
    found = []
    if got < expected and expect != "schrage":
        found.append(say(f"test.finding.below_{expect}"))
    if expect != "preemptive" and got == preemptive(data):
        found.append(say("test.finding.preemptive"))
    if expect != "schrage" and got in schrage_values(data):
        found.append(say(f"test.finding.schrage_for_{expect}"))
    return found


def with_c_second(failed: Verdict) -> Data | None:
    """If the answer is Schrage's and c comes first: the same jobs, after one of no account."""
    data, schedule = failed.data, schrage(failed.data)
    found = interference(schedule, *critical_path(schedule))
    if failed.got != schedule.cmax or found is None or found.c != schedule.order[0]:
        return None
    return Data((0, *(r + 2 for r in data.r)), (1, *data.p), (0, *data.q))


def right_order(data: Data, expect: str) -> Order:
    if expect == "preemptive":
        return ()
    return solve(data).order if expect == "optimum" else schrage(data).order
