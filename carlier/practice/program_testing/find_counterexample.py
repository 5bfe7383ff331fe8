"""Case after case until the program fails, and then the smallest instance on which it does."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice

from carlier.instances.generators import MAX_SEED
from carlier.lesson.notation import listed
from carlier.messages import say
from carlier.model import CarlierError, Data, one_of, within
from carlier.practice.program_testing.cases import cases
from carlier.practice.program_testing.find_answer import Ambiguous, OutputFormat, habits_of
from carlier.practice.program_testing.processes import ProcessResult
from carlier.practice.program_testing.program import Program, Runner, prepared
from carlier.practice.program_testing.shrinking import shrunk
from carlier.practice.program_testing.verdicts import (
    EXPECTED,
    Verdict,
    judge,
    right_value,
    with_c_second,
)

CASES, MOST_CASES, SECONDS = 300, 100_000, 5.0
_LEAST_PATIENCE = 0.3  # seconds


@dataclass(frozen=True)
class CasePlan:
    expect: str = "optimum"
    cases: int = CASES
    seed: int = 1
    seconds: float = SECONDS

    def __post_init__(self) -> None:
        one_of("--expect", self.expect, EXPECTED)
        within("--cases", self.cases, 1, MOST_CASES)
        within("--seed", self.seed, 0, MAX_SEED)
        if not 0 < self.seconds <= 3600:
            raise CarlierError("test.error.timeout", value=self.seconds)


@dataclass(frozen=True)
class Report:
    cases: int  # that were run, the failed one among them
    first: Verdict  # it shows how the output was read
    failure: Verdict | None = None


# Told the share of the cases that is done; and while shrinking, the instance so far.
CaseProgress = Callable[[float, Data | None], object]


def examine(
    program: Program, plan: CasePlan, progress: CaseProgress = lambda share, data: None
) -> Report:
    with prepared(program) as run:
        upcoming = islice(cases(plan.seed), plan.cases)
        waiting = [next(upcoming)]
        first, habits, number, slowest = None, None, 0, 0.0
        while waiting:
            data, number = waiting.pop(), number + 1
            ending = run(data, plan.seconds, lambda: waiting.extend(islice(upcoming, 1)))
            if habits is None:
                habits = habits_of(ending.out, data, plan.expect, right_value(data, plan.expect))
            verdict = _understood(data, ending, plan.expect, habits, is_first=first is None)
            first = first or verdict
            progress(number / plan.cases, None)
            if verdict.fault:
                failure = _smallest(verdict, run, plan, habits, slowest, progress)
                return Report(number, first, _with_advice(failure, first))
            slowest = max(slowest, ending.seconds)
    assert first
    return Report(number, first)


def _understood(
    data: Data, ending: ProcessResult, expect: str, habits: OutputFormat, *, is_first: bool
) -> Verdict:
    """If we cannot tell what the program means, we stop: a guess could blame a right one."""
    shown = last_lines(ending.out)
    try:
        verdict = judge(data, ending, expect, habits)
    except Ambiguous as doubt:
        raise CarlierError(
            "test.error.ambiguous", values=listed(doubt.values, 8), output=shown
        ) from None
    if is_first and verdict.fault == "silent":
        raise CarlierError("test.error.silent", output=shown or "–")
    return verdict


def _smallest(
    failed: Verdict,
    run: Runner,
    plan: CasePlan,
    habits: OutputFormat,
    slowest: float,
    progress: CaseProgress,
) -> Verdict:
    """To wait out every endless run would take minutes, so at first each gets far less."""
    seen = {failed.data: failed}

    def fails(data: Data, seconds: float) -> bool:
        try:
            verdict = judge(data, run(data, seconds, lambda: None), plan.expect, habits)
        except Ambiguous:
            return False
        if verdict.fault:
            seen[data] = verdict
            progress(1, data)
        return bool(verdict.fault)

    hurried = min(plan.seconds, max(_LEAST_PATIENCE, 5 * slowest))
    data = shrunk(failed.data, lambda each: fails(each, hurried))
    if seen[data].fault == "endless" and not fails(data, plan.seconds):  # it was only slow
        data = shrunk(failed.data, lambda each: fails(each, plan.seconds))
    failure = seen[data]
    probe = with_c_second(failure) if plan.expect == "optimum" else None
    if probe and not fails(probe, plan.seconds):
        return replace(failure, findings=(*failure.findings, say("test.finding.c_first")))
    return failure


def _with_advice(failure: Verdict, first: Verdict) -> Verdict:
    """A program that fails from the start may never have got the instance."""
    if first.fault not in ("value", "crashed", "endless"):
        return failure
    if first.fault != "value":
        findings = (*failure.findings, say("test.finding.at_once"))
    elif first.got == failure.got and first.data != failure.data:
        findings = (say("test.finding.same"),)
    else:
        findings = failure.findings
    return replace(failure, findings=(*findings, say("test.finding.input")))


def last_lines(text: str, count: int = 8) -> str:
    """Indented, and safe for a terminal."""
    lines = [line[:200] for line in text.rstrip().splitlines()[-count:]]
    safe = ("".join(char if char.isprintable() else " " for char in line) for line in lines)
    return "\n".join(f"    {line}" for line in safe)
