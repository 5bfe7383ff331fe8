"""Finding the answer in what a program prints.

The words before some numbers say whether they are the value, an order or chatter. Where they leave
a real doubt, nothing is guessed.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from carlier.model import Data
from carlier.practice.program_testing.output_numbers import LabelledNumbers, groups_of


class FoundAnswer(NamedTuple):
    """One way to take the output. It may lack a value, or orders, but not both."""

    value: int | None
    orders: tuple[tuple[int, ...], ...]  # as printed
    line: str  # that has the value


class Ambiguous(Exception):
    def __init__(self, values: list[int]) -> None:
        self.values = values


class OutputFormat(NamedTuple):
    """How a program answers. It is seen on a case in which nothing can be taken for anything else.

    On the small cases that follow, a job's r p q or a line of debugging may look like an order.
    """

    label: str | None = None  # the words before its value, if we would not have known them
    prints_order: bool = True


UNKNOWN = OutputFormat()


def habits_of(text: str, data: Data, expect: str, right: int) -> OutputFormat:
    """Strange words announce the value if no other number is anywhere near the right one."""
    first = _likeliest(text, data, expect, UNKNOWN)
    label = None
    if first is None or first.value is None:
        singles = [
            g for g in groups_of(text) if len(g.numbers) == 1 and not g.is_of_another(expect)
        ]
        near = {group.label for group in singles if abs(group.numbers[0] - right) <= right / 4}
        if len(near) == 1 and "" not in near:
            label = near.pop()
            first = _likeliest(text, data, expect, OutputFormat(label))
    return OutputFormat(label, prints_order=first is None or bool(first.orders))


def _likeliest(text: str, data: Data, expect: str, habits: OutputFormat) -> FoundAnswer | None:
    try:
        return next(iter(readings(text, data, expect, habits)), None)
    except Ambiguous:
        return None


def readings(
    text: str, data: Data, expect: str, habits: OutputFormat = UNKNOWN
) -> list[FoundAnswer]:
    """The likeliest first. There are several only where a value is small enough to be a job."""
    groups = _without_echo(list(groups_of(text)), data, expect)
    groups = _with_label(_without_other_orders(groups, data.n, expect), habits.label)
    groups = [group for group in groups if group.may_answer(expect)]
    if habits.prints_order or expect == "preemptive":
        ways = list(_orders_taken_out(groups, data.n, expect))
    else:
        ways = [(groups, ())]
    found, doubt = [], None
    for rest, orders in ways:
        try:
            value, line = _value(rest, expect)
        except Ambiguous as ambiguous:
            doubt = doubt or ambiguous
            continue
        if value is not None or orders:
            found.append(FoundAnswer(value, orders, line))
    if doubt and not found:
        raise doubt
    valued = [reading for reading in found if reading.value is not None]
    complete = [reading for reading in valued if reading.orders]
    return sorted(complete or valued or found, key=lambda reading: -(reading.value or 0))


def _without_echo(groups: list[LabelledNumbers], data: Data, expect: str) -> list[LabelledNumbers]:
    """A program may print the instance back, and a row such as 1 2 3 is then no order."""
    rows = [tuple(data.job(j)) for j in data.jobs]
    for start in range(len(groups) - data.n + 1):
        if [group.numbers[-3:] for group in groups[start : start + data.n]] == rows:
            before, after = groups[:start], groups[start + data.n :]
            is_count = before and before[-1].numbers in ((data.n,), (data.n, 3))
            if is_count and after and not before[-1].rank(expect):
                before.pop()
            return before + after
    return groups


def _without_other_orders(
    groups: list[LabelledNumbers], n: int, expect: str
) -> list[LabelledNumbers]:
    """An order under Schrage's value is Schrage's, unless nothing else could be the answer."""
    kept = groups[:1]
    for last, group in pairwise(groups):
        is_order = group.names_an_order or (not group.label and len(group.numbers) == n > 1)
        is_under_another = last.is_of_another(expect) and len(last.numbers) == 1
        if not (is_order and is_under_another and not group.kind):
            kept.append(group)
    return kept if any(group.may_answer(expect) for group in kept) else groups


def _with_label(groups: list[LabelledNumbers], label: str | None) -> list[LabelledNumbers]:
    """What stands under this label is the value, and no other number by itself is."""
    if not any(group.label == label for group in groups):
        return groups
    return [
        group._replace(label="cmax") if group.label == label else group
        for group in groups
        if group.label == label or group.names_an_order or len(group.numbers) > 1
    ]


def _orders_taken_out(
    groups: list[LabelledNumbers], n: int, expect: str
) -> Iterator[tuple[list[LabelledNumbers], tuple[tuple[int, ...], ...]]]:
    """The ways to tell the orders from the rest."""

    def are_jobs(numbers: tuple[int, ...]) -> bool:
        return all(0 <= j <= n for j in numbers)

    named = [group for group in groups if group.names_an_order and are_jobs(group.numbers)]
    others = [group for group in groups if group not in named]
    if expect == "preemptive":  # where a job may come any number of times, and no order is checked
        yield list(_without_jobs(others, n)), ()
        return
    orders = tuple(group.numbers for group in named)
    is_named = any(len(order) == n for order in orders)
    if is_named:
        yield others, orders
        groups = others
    # Without its name, an order is n job numbers in a row: on a line, beside the value, or wrapped.
    plain = [g for g in groups if not g.label or g in named or g.rank(expect)]
    cells = [(group, k) for group in plain for k in range(len(group.numbers))]
    for start in range(len(cells) - n + 1):
        window = cells[start : start + n]
        order = tuple(group.numbers[k] for group, k in window)
        is_clean = window[0][1] <= 1 and len(window[-1][0].numbers) - window[-1][1] <= 2
        # Among other bare numbers, as from debugging, only a plain order is taken for one.
        is_plain = window[0][0] is window[-1][0] and len(set(order)) == n
        if are_jobs(order) and is_clean and (is_plain or len(cells) <= n + 1):
            yield _without(groups, window), (*orders, order) if is_named else (order,)
    if not is_named:
        yield others, orders


def _without_jobs(groups: list[LabelledNumbers], n: int) -> Iterator[LabelledNumbers]:
    for group in groups:
        numbers = group.numbers
        if len(numbers) < max(n, 2):
            yield group
        elif values := tuple(x for x in numbers if x > n):
            yield group._replace(numbers=values)
        elif len(groups) == 1 and n in numbers:  # the value is as small as it can be
            yield group._replace(numbers=(n,))


def _without(
    groups: list[LabelledNumbers], cells: list[tuple[LabelledNumbers, int]]
) -> list[LabelledNumbers]:
    taken = {(id(group), k) for group, k in cells}
    left = [
        group._replace(
            numbers=tuple(x for k, x in enumerate(group.numbers) if (id(group), k) not in taken)
        )
        for group in groups
    ]
    return [group for group in left if group.numbers]


def _value(groups: list[LabelledNumbers], expect: str) -> tuple[int | None, str]:
    """The best labelled number; or else the one that stands alone; or else the only one."""
    singles = [group for group in groups if len(group.numbers) == 1]
    ranks = [group.rank(expect) for group in singles]
    if top := max(ranks, default=0):
        # A plain "Cmax" that comes after the best label may well be the last word.
        later = list(zip(singles, ranks))[ranks.index(top) :]
        rivals = [group for group, rank in later if rank == top or (rank and not group.kind)]
    else:
        rivals = [group for group in singles if not group.label] or groups
    values = list(dict.fromkeys(number for group in rivals for number in group.numbers))
    if len(values) > 1:
        raise Ambiguous(values)
    return (values[0], rivals[-1].line) if values else (None, "")
