"""Whether an answer is right, and what can be told from one that is not."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal

from carlier.lesson.notation import listed
from carlier.messages import Message, say
from carlier.model import CarlierError, Data, Order, schedule_of
from carlier.practice import mistakes, typed_answers
from carlier.practice.program_testing import output_numbers as output
from carlier.practice.program_testing.find_answer import OutputFormat, UnclearAnswer
from carlier.practice.program_testing.output_numbers import Number, NumberGroup, groups_of, rank_of
from carlier.practice.program_testing.processes import ProcessResult
from carlier.solver.exact import solve
from carlier.solver.schrage import preemptive, schrage

EXPECTED = ("optimum", "schrage", "preemptive")
Fault = Literal["", "crashed", "endless", "flood", "silent", "value", "order"]


@dataclass(frozen=True)
class Verdict:
    data: Data
    result: ProcessResult
    expected: int
    fault: Fault
    got: float | None = None
    line: str | None = None  # that has that value, unless it comes from the order
    order: tuple[int, ...] = ()  # as printed
    findings: tuple[Message, ...] = ()


def judge(data: Data, result: ProcessResult, expect: str, where: OutputFormat) -> Verdict:
    """It raises UnclearAnswer if a right value and a wrong one have the same label."""
    right, expected = right_values(data, expect), right_value(data, expect)
    if not result.ended_well:
        return Verdict(data, result, expected, result.cut or "crashed")
    groups = groups_of(result.out)
    answer, findings = _answer(groups, where, right, expect)
    got, order, of_order = _about_orders(data, groups, where, answer and answer.value, expect)
    line = answer and answer.line
    if got is None and not of_order:
        fault: Fault = "crashed" if result.code else "silent"
        if fault == "silent" and schrage(data).cmax == solve(data).cmax and expect == "optimum":
            findings.append(say("test.finding.s_solves"))
    elif got is not None and got not in right:
        fault, findings = "value", [*findings, *_about_value(data, got, expect, expected)]
    else:
        fault = "order" if of_order else ""
    return Verdict(data, result, expected, fault, got, line, order, (*findings, *of_order))


def _answer(
    groups: list[NumberGroup], where: OutputFormat, right: frozenset[int], expect: str
) -> tuple[Number | None, list[Message]]:
    """Of a program's several results, a wrong one if there is one."""
    numbers = {place: found for place in where.values if (found := output.number_at(place, groups))}
    wrong = [place for place, number in numbers.items() if number.value not in right]
    if not wrong:
        return next(iter(numbers.values()), None), []
    place, number = wrong[0], numbers[wrong[0]]
    alike = output.numbers_under(place.label, groups)
    is_a_log = place.label and rank_of(place.label, expect) < 2 and place.number < 0
    if is_a_log and min(each.value for each in alike) in right and number.value > 0:
        raise UnclearAnswer([place.label])
    others = [each for each in numbers.values() if each.value in right]
    return number, [say("test.finding.differ", line=each.line) for each in others[:1]]


@lru_cache(maxsize=64)
def right_value(data: Data, expect: str) -> int:
    if expect == "optimum":
        return solve(data).cmax
    return schrage(data).cmax if expect == "schrage" else preemptive(data)


def right_values(data: Data, expect: str) -> frozenset[int]:
    return schrage_values(data) if expect == "schrage" else frozenset([right_value(data, expect)])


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
        rests = ((t + p, rest) for p, j in tied.items() for rest in values(left - {j}, t + p))
        return frozenset(max(end + longest, rest) for end, rest in rests)

    return values(frozenset(data.jobs), 0)


def _about_orders(
    data: Data, groups: list[NumberGroup], where: OutputFormat, got: float | None, expect: str
) -> tuple[float | None, tuple[int, ...], list[Message]]:
    """The value, the order, and what is wrong with that, unless some order bears the value out."""
    faults: dict[tuple[int, ...], Message] = {}
    orders = dict.fromkeys(
        output.order_at(place, groups, data.n) for place in reversed(where.orders)
    )
    for printed in filter(None, orders):
        shown = listed(printed, 20, " ")
        try:
            order = typed_answers.as_order(list(printed), data.n)
        except CarlierError as error:
            faults[printed] = say("test.finding.no_order", order=shown, reason=error.message)
            continue
        cmax = schedule_of(data, order).cmax
        got = cmax if got is None and not where.values else got
        if got is not None and cmax != got:
            faults[printed] = say("test.finding.other_cmax", order=shown, cmax=cmax, got=got)
        elif expect == "schrage" and (slip := mistakes.first_slip(data, order)):
            faults[printed] = say("test.finding.not_schrage", order=shown, slip=slip)
        else:
            return got, printed, []
    return got, next(iter(faults), ()), list(faults.values())[:1]


def _about_value(data: Data, got: float, expect: str, expected: int) -> list[Message]:
    found = []
    if got < expected and expect != "schrage":
        found.append(say(f"test.finding.below_{expect}"))
    if expect != "preemptive" and got == preemptive(data):
        found.append(say("test.finding.preemptive"))
    if expect != "schrage" and got == schrage(data).cmax:
        found.append(say(f"test.finding.schrage_for_{expect}"))
    elif expect != "schrage" and got in schrage_values(data):
        found.append(say("test.finding.other_ties", cmax=schrage(data).cmax))
    return found


def right_order(data: Data, expect: str) -> Order:
    if expect == "preemptive":
        return ()
    return solve(data).order if expect == "optimum" else schrage(data).order
