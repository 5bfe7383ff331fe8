"""Runs a student's program on case after case, and shrinks the first on which it fails."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice

from carlier.instances.generators import MAX_SEED
from carlier.messages import Message, say
from carlier.model import CarlierError, Data, one_of, within
from carlier.practice.program_testing.cases import cases
from carlier.practice.program_testing.find_answer import UnclearAnswer
from carlier.practice.program_testing.processes import ProcessResult, excerpt
from carlier.practice.program_testing.program import Program, Runner, prepared
from carlier.practice.program_testing.setup_advice import NotSetUp
from carlier.practice.program_testing.setup_check import proved_format
from carlier.practice.program_testing.shrinking import shrunk
from carlier.practice.program_testing.usual_mistakes import matching
from carlier.practice.program_testing.verdicts import EXPECTED, Verdict, judge

CASES, MOST_CASES, SECONDS = 300, 100_000, 5.0
_LEAST_PATIENCE = 0.3  # seconds
_TO_TELL_APART = 60  # further cases, on which the usual mistakes differ from each other


@dataclass(frozen=True)
class CasePlan:
    expect: str = "optimum"
    cases: int = CASES
    seed: int = 1
    seconds: float = SECONDS
    answer: str | None = None  # the label before the answer
    only: Data | None = None  # the one case to run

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
    files: tuple[str, ...] = ()  # in which the cases were put
    failure: Verdict | None = None
    failure_file: bytes = b""  # its instance, in the program's own layout


# Told the share of the cases that is done; and while shrinking, the instance so far.
CaseProgress = Callable[[float, Data | None], object]


class _Trials:
    """Runs the program and judges it, and remembers every verdict."""

    def __init__(self, runner: Runner, plan: CasePlan) -> None:
        self.runner, self.plan = runner, plan
        self.where, self.known = proved_format(runner, plan.expect, plan.seconds, plan.answer)
        self.verdicts: dict[Data, Verdict] = {}

    def judged(self, data: Data, result: ProcessResult) -> Verdict:
        self.verdicts[data] = judge(data, result, self.plan.expect, self.where)
        return self.verdicts[data]

    def fails(self, data: Data, seconds: float) -> bool:
        try:
            return bool(self.judged(data, self.runner.run(data, seconds)).fault)
        except UnclearAnswer:
            return False

    @property
    def hurried(self) -> float:
        """To wait out every endless run would take minutes, so at first each gets far less."""
        slowest = max(result.seconds for result in self.known.values() if not result.cut)
        return min(self.plan.seconds, max(_LEAST_PATIENCE, 5 * slowest))


def examine(
    program: Program, plan: CasePlan, progress: CaseProgress = lambda share, data: None
) -> Report:
    """It raises NotSetUp if the program cannot be given an instance, or cannot be understood."""
    with prepared(program) as runner:
        trials = _Trials(runner, plan)
        number, last = _until_a_failure(trials, progress)
        files = () if runner.uses_stdin else tuple(map(runner.name_of, runner.data_files))
        report = Report(number, next(iter(trials.verdicts.values())), files)
        if not last.fault:
            return report
        if plan.only is None:
            last = _smallest(last, trials, progress)
            last = replace(last, findings=(*last.findings, *_usual_mistake(last, trials)))
        return replace(report, failure=last, failure_file=_in_own_layout(last.data, runner))


def _until_a_failure(trials: _Trials, progress: CaseProgress) -> tuple[int, Verdict]:
    """How many cases were run, and the last verdict. The set-up's own cases count too."""
    plan, runner = trials.plan, trials.runner
    upcoming = iter([plan.only]) if plan.only else islice(cases(plan.seed), plan.cases)
    waiting, number = [next(upcoming)], 0
    try:
        while waiting:
            data, number = waiting.pop(), number + 1
            result = runner.run(data, plan.seconds, lambda: waiting.extend(islice(upcoming, 1)))
            progress(number / plan.cases, None)
            if (verdict := trials.judged(data, result)).fault:
                return number, verdict
        for data, result in () if plan.only else trials.known.items():
            if (verdict := trials.judged(data, result)).fault:
                break
    except UnclearAnswer as unclear:
        said = say("test.setup.several", label=unclear.labels[0], output=excerpt(result.out))
        raise NotSetUp([said], []) from None
    return number, verdict


def _smallest(failed: Verdict, trials: _Trials, progress: CaseProgress) -> Verdict:
    def fails(data: Data, seconds: float) -> bool:
        if failing := trials.fails(data, seconds):
            progress(1, data)
        return failing

    seconds = trials.plan.seconds
    data = shrunk(failed.data, lambda each: fails(each, trials.hurried))
    if trials.verdicts[data].fault == "endless" and not fails(data, seconds):  # it was only slow
        data = shrunk(failed.data, lambda each: fails(each, seconds))
    return trials.verdicts[data]


def _usual_mistake(failure: Verdict, trials: _Trials) -> list[Message]:
    """Which of them give the program's own answers on every case tried."""
    if failure.fault in ("silent", "order"):
        return [say("test.mistake.last_order")] * (failure.fault == "order")

    def candidates() -> list[str]:
        verdicts = sorted(trials.verdicts.values(), key=lambda verdict: not verdict.fault)
        return matching({each.data: each.got for each in verdicts}, trials.plan.expect)

    if found := candidates():
        larger = (data for data in cases(trials.plan.seed + 1) if data.n > 4)
        for data in islice(larger, _TO_TELL_APART if failure.fault == "value" else 8):
            trials.fails(data, trials.hurried)
        found = candidates()
    key = "test.same_as." + {0: "none", 1: "one"}.get(len(found), "several")
    return [say(key, n=len(trials.verdicts)), *(say(f"test.mistake.{name}") for name in found)]


def _in_own_layout(data: Data, runner: Runner) -> bytes:
    """That of standard input, or of the data file that the program names, or else of the first."""
    if runner.uses_stdin or (runner.program.names_its_input and not runner.program.input_file):
        return runner.content_for(data, None)
    if name := runner.program.input_file:
        return runner.content_for(data, runner.scratch.copy_of(name))
    named = [name.replace("\\", "/").rpartition("/")[2] for name in runner.named_files]
    return runner.content_for(data, max(runner.data_files, key=lambda path: path.name in named))
