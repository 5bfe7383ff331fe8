"""Learns where a program prints its answer, from its output on a few cases whose answers we know.

A number is known by its label, and by its place among the numbers with that label. The answer is a
number that follows the instance; of several, the one whose label announces it most plainly.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import starmap
from typing import NamedTuple

from carlier.model import Data, Order, schedule_of
from carlier.practice.program_testing import output_numbers as output
from carlier.practice.program_testing.output_numbers import NumberGroup, NumberPlace


class OutputFormat(NamedTuple):
    values: tuple[NumberPlace, ...]  # several, if it solves each instance in several ways
    orders: tuple[NumberPlace, ...]  # where each begins, or if negative where it ends


class Sample(NamedTuple):
    """The output on one known case."""

    data: Data
    groups: list[NumberGroup]
    right: frozenset[int]  # several values, if ties in S allow them
    of_other_labs: frozenset[int]
    is_easy: bool  # S solves it
    shift: int  # if not 0, it is the first sample with every r or every q raised by this


class UnclearAnswer(Exception):
    def __init__(self, labels: list[str]) -> None:
        self.labels = labels


def format_of(samples: list[Sample], expect: str, wanted: str | None) -> OutputFormat | None:
    """None if nothing in the output follows the instance. `wanted` is the label of --answer."""
    values = _value_places(samples, expect, wanted)
    orders = () if expect == "preemptive" else tuple(_order_places(samples, expect, values))
    return OutputFormat(values, orders) if values or (orders and not wanted) else None


def _value_places(
    samples: list[Sample], expect: str, wanted: str | None
) -> tuple[NumberPlace, ...]:
    seen = _values_by_place(samples)
    if wanted is not None:
        seen = {at: row for at, row in seen.items() if output.label_of(wanted) in at.label}
    right = {at: [x in each.right for x, each in zip(row, samples)] for at, row in seen.items()}
    best: dict[str, NumberPlace] = {}  # for each label; of places that are as often right, the last
    for place in sorted(seen, key=lambda at: (sum(right[at]), at.number < 0, at.number)):
        if _follows(seen[place], samples):
            best[place.label] = place
    perfect = [place for place in best.values() if all(right[place])]

    def rank(place: NumberPlace) -> int:
        return output.rank_of(place.label, expect)

    likely = [at for at in best.values() if rank(at) >= 0 or at in perfect or wanted is not None]
    if not likely:
        return ()
    first = max(likely, key=lambda at: (rank(at), sum(right[at])))
    if wanted is not None:
        return (first,)
    if rank(first) >= 2:  # every variant that is called a result has to be right
        easy = [k for k, sample in enumerate(samples) if sample.is_easy]
        variants = (at for at in likely if rank(at) == rank(first) and at != first)
        return first, *(at for at in variants if all(right[at][k] for k in easy))
    is_of_another_lab = all(x in each.of_other_labs for x, each in zip(seen[first], samples))
    if first not in perfect and perfect and is_of_another_lab:
        return (max(perfect, key=rank),)
    rivals = perfect or [at for at in likely if rank(at) == rank(first) and seen[at] != seen[first]]
    plainer = (at for at in seen if rank(at) > max(0, rank(first)))
    zeros = [at for at in plainer if _is_zero(at, seen[at], samples)]
    if (first not in perfect and rivals) or (zeros and not rank(first)):
        raise UnclearAnswer(list(dict.fromkeys(at.label for at in (*zeros, first, *rivals))))
    return (first,)


def _values_by_place(samples: list[Sample]) -> dict[NumberPlace, list[float | None]]:
    found: dict[NumberPlace, list[float | None]] = defaultdict(lambda: [None] * len(samples))
    for k, sample in enumerate(samples):
        by_label: dict[str, list[float]] = defaultdict(list)
        for group in sample.groups:
            by_label[group.label] += group.numbers
        for label, numbers in by_label.items():
            for index, value in enumerate(numbers):
                for place in (index, index - len(numbers)):
                    found[NumberPlace(label, place)][k] = value
    return dict(found)


def _follows(values: list[float | None], samples: list[Sample]) -> bool:
    """It is right, or another lab's result, more than once; or it rises just as r and q do."""
    known = [s for x, s in zip(values, samples) if x in s.right or x in s.of_other_labs]
    if len(known) > 1 and any(sample.data.n > 1 for sample in known):
        return True
    base = values[0]
    shifted = [(x, sample.shift) for x, sample in zip(values, samples) if sample.shift]
    return base is not None and bool(shifted) and all(x == base + shift for x, shift in shifted)


def _is_zero(place: NumberPlace, values: list[float | None], samples: list[Sample]) -> bool:
    """Whether a label such as Cmax only ever has 0 after it."""
    is_time = any(word in place.label for word in ("time", "czas"))
    others = (
        number.value for s in samples for number in output.numbers_under(place.label, s.groups)
    )
    return set(values) == {0} and not any(others) and not is_time


def _order_places(
    samples: list[Sample], expect: str, values: tuple[NumberPlace, ...]
) -> Iterator[NumberPlace]:
    """Numbers that are always 1, 2, 3… are positions, and no order."""
    large = [sample for sample in samples if sample.data.n > 3]
    easy = [sample for sample in large if sample.is_easy and sample.groups] or large
    for place in _values_by_place(easy[:1]):
        orders = [
            counted_from_1(output.order_at(place, s.groups, s.data.n), s.data.n) for s in easy
        ]
        if not all(orders) or all(list(order) == sorted(order) for order in orders):
            continue
        if _is_about_something_else(place.label, easy[0].groups, expect):
            continue
        is_named = output.names_an_order(place.label) and bool(values)
        if _are_right(easy, orders) or (is_named and not _is_numbered_otherwise(easy, orders)):
            yield place


def counted_from_1(printed: tuple[int, ...], n: int) -> Order:
    """Empty if it is no order of n jobs."""
    order = tuple(j + (0 in printed) for j in printed)
    return order if sorted(order) == list(range(1, n + 1)) else ()


def _is_about_something_else(label: str, groups: list[NumberGroup], expect: str) -> bool:
    """An order with no lab in its label belongs to the lab that was named last."""
    if output.is_provisional(label):
        return True
    lab, owners = "", []
    for group in groups:
        lab = group.label if output.lab_of(group.label) else lab
        owners += [lab] * (group.label == label)
    return all(output.is_of_another_lab(owner, expect) for owner in owners)


def _is_numbered_otherwise(samples: list[Sample], orders: list[Order]) -> bool:
    """Whether the numbers are right as places in the jobs sorted by r, or as each job's place."""

    def by_release(data: Data, order: Order) -> Order:
        jobs = sorted(data.jobs, key=lambda j: data.job(j).r)
        return tuple(jobs[k - 1] for k in order)

    def inverted(data: Data, order: Order) -> Order:
        return tuple(order.index(k) + 1 for k in data.jobs)

    pairs = [(sample.data, order) for sample, order in zip(samples, orders)]
    return any(_are_right(samples, starmap(way, pairs)) for way in (by_release, inverted))


def _are_right(samples: list[Sample], orders: Iterable[Order]) -> bool:
    return all(schedule_of(s.data, order).cmax in s.right for s, order in zip(samples, orders))
