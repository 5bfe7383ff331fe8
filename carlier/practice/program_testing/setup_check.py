"""Proves that a program starts, reads our instance, and prints a number that follows it.

Until that is shown, nothing that the program does counts against it.
"""

from dataclasses import replace

from carlier.model import Data
from carlier.practice.program_testing import find_answer
from carlier.practice.program_testing.cases import FIRST
from carlier.practice.program_testing.find_answer import OutputFormat, Sample
from carlier.practice.program_testing.output_numbers import groups_of
from carlier.practice.program_testing.processes import ProcessResult
from carlier.practice.program_testing.program import Runner
from carlier.practice.program_testing.setup_advice import NotSetUp, advice, label_advice
from carlier.practice.program_testing.verdicts import right_values
from carlier.solver.schrage import preemptive

# Each with the shift from FIRST, if it is FIRST with every r or every q raised. S solves these.
_EASY = {
    FIRST: 0,
    replace(FIRST, r=tuple(r + 200 for r in FIRST.r)): 200,
    replace(FIRST, q=tuple(q + 700 for q in FIRST.q)): 700,
    Data((95, 20, 3, 3, 140, 60), (21, 17, 30, 25, 19, 22), (150, 110, 195, 240, 35, 20)): 0,
    Data((37,), (45,), (71,)): 0,
}
# Here S, S* and the optimum all differ, so that their lines can be told apart.
_HARD = (
    Data(
        (100, 130, 110, 200, 300, 0, 301),
        (50, 60, 70, 40, 30, 61, 20),
        (70, 260, 240, 210, 80, 170, 0),
    ),
    Data((0, 140, 14, 133), (27, 7, 36, 76), (78, 67, 54, 5)),
    Data((11, 30, 52, 24, 160), (90, 23, 31, 44, 12), (15, 170, 140, 61, 13)),
)
SETUP_CASES = (*_EASY, *_HARD)


def proved_format(
    runner: Runner, expect: str, seconds: float, wanted: str | None
) -> tuple[OutputFormat, dict[Data, ProcessResult]]:
    """Where the answer is, and the runs that showed it. It settles how the instance is given."""
    seen: dict[bool, dict[Data, ProcessResult]] = {}
    for uses_stdin, layout in runner.ways():
        runner.uses_stdin, runner.layout = uses_stdin, layout
        results = _results(runner, seconds)
        if uses_stdin not in seen or _ended_well(results) > _ended_well(seen[uses_stdin]):
            seen[uses_stdin] = results  # the way that got furthest is the one to tell of
        try:
            if found := find_answer.format_of(samples_of(results, expect), expect, wanted):
                return found, results
        except find_answer.UnclearAnswer as unclear:
            raise NotSetUp(*label_advice(unclear.labels, results)) from None
    raise NotSetUp(*advice(runner, list(seen.values())[-1], expect, wanted, seconds))


def _results(runner: Runner, seconds: float) -> dict[Data, ProcessResult]:
    """No more than two runs are waited out."""
    results: dict[Data, ProcessResult] = {}
    for data in SETUP_CASES:
        results[data] = runner.run(data, seconds)
        waits = [result.cut == "endless" for result in results.values()]
        if waits[0] or sum(waits) == 2:
            break
    return results


def samples_of(results: dict[Data, ProcessResult], expect: str) -> list[Sample]:
    samples = []
    for data, result in results.items():
        groups = groups_of(result.out) if result.ended_well else []
        right = right_values(data, expect)
        others = right_values(data, "schrage") | {preemptive(data)}
        samples.append(Sample(data, groups, right, others, data in _EASY, _EASY.get(data, 0)))
    return samples


def _ended_well(results: dict[Data, ProcessResult]) -> int:
    return sum(result.ended_well for result in results.values())
