"""Finding the answer in what a program prints.

The text is cut into groups: some numbers, and the words before them. The words say whether a
group is the value, an order or chatter. Where they leave a real doubt, nothing is guessed.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from carlier.model import Data

_COLOURS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_COUNTED = re.compile(  # 7 jobs, 0.2 ms
    r"(?<![\w.])\d[\d.,e-]*\s*(?:[mµun]?s|sec\w*|sek\w*|\w+seconds?|jobs?|tasks?|zada\w+|nodes?"
    r"|węz\w+|calls?|itera\w+)\b(?!\s*[:=]\s*\d+\s+\d)(?! ?=)",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"(?<![\w.])(?:[JZT]_?)?((?<![\d>]\s)-)?(\d+(?:\.\d+)?(?:e[+-]?\d+)?)(?!\w)")
_VALUE = re.compile(r"\bc[ _-]?max|makespan|długoś")
_ORDER = re.compile(r"order|perm|\bpi\b|π|seq|schedul|kolejno|uszereg|harmonogram")
_FINAL = re.compile(r"result|answer|final|wynik|odpowied")
_CHATTER = re.compile(
    r"\b(new|now[eya]\b|initial|start|input|origin|natural|before|pocz[ąa]tk|wej[śs]c|przed\b"
    r"|current|bie[żz][ąa]c|iter|node|w[ęe]z|call|wywo[łl]a|depth|time|czas|elaps)"
)
_KINDS = {  # in this order, since "Schrage pmtn" is not Schrage's
    "preemptive": re.compile(r"pmtn|preempt|podzia|przerwa|\blb\b|lower|doln|\bs\*|schrage\*"),
    "optimum": re.compile(r"opt|carl|best|najleps"),
    "schrage": re.compile(r"schr"),
}


class Group(NamedTuple):
    label: str
    numbers: tuple[int, ...]
    line: str


class Reading(NamedTuple):
    """One way to take the output. It may lack a value, or orders, but not both."""

    value: int | None
    orders: tuple[tuple[int, ...], ...]  # as printed
    line: str  # that has the value


class Ambiguous(Exception):
    def __init__(self, values: list[int]) -> None:
        self.values = values


def readings(text: str, data: Data, expect: str) -> list[Reading]:
    """The likeliest first. There are several only where a value is small enough to be a job."""
    groups = _without_echo(list(_groups(text)), data)
    groups = [group for group in groups if _may_answer(group.label, expect)]
    found, doubt = [], None
    for rest, orders in _orders_taken_out(groups, data.n, expect):
        try:
            value, line = _value(rest, expect)
        except Ambiguous as ambiguous:
            doubt = doubt or ambiguous
            continue
        if value is not None or orders:
            found.append(Reading(value, orders, line))
    if doubt and not found:
        raise doubt
    valued = [reading for reading in found if reading.value is not None]
    complete = [reading for reading in valued if reading.orders]
    return sorted(complete or valued or found, key=lambda reading: -(reading.value or 0))


def _groups(text: str) -> Iterator[Group]:
    heading = ""  # a line of words may label the next
    for line in filter(None, map(str.strip, _COLOURS.sub("", text).splitlines())):
        bare, label, end = _COUNTED.sub(" ", line), "", 0
        numbers: list[int] = []
        for number in _NUMBER.finditer(bare):
            between, end = bare[end : number.start()].lower(), number.end()
            if re.search(r"[^\W\d_]", between):
                if numbers:
                    yield Group(label, tuple(numbers), line)
                # What a line begins with, such as "Iteration 3", holds for all of it.
                label, numbers = f"{label if _CHATTER.search(label) else ''} {between}", []
            if len(number[2]) < 30 and float(number[2]).is_integer():
                numbers.append(int(float(number[2])) * (-1 if number[1] else 1))
        if numbers:
            yield Group(label if _kind(label) else _under(heading, label), tuple(numbers), line)
        is_heading = not end and (line.endswith((":", "=")) or _kind(line.lower()))
        heading = line.lower() if is_heading else ""


def _under(heading: str, label: str) -> str:
    """A heading that names an algorithm says whose Cmax or order is on the next line."""
    if _kind(heading) and (_VALUE.search(label) or _ORDER.search(label)):
        return f"{heading} {label}"
    return label or heading


def _without_echo(groups: list[Group], data: Data) -> list[Group]:
    """A program may print the instance back, and a row such as 1 2 3 is then no order."""
    rows = [tuple(data.job(j)) for j in data.jobs]
    for start in range(len(groups) - data.n + 1):
        if [group.numbers[-3:] for group in groups[start : start + data.n]] == rows:
            counted = start > 0 and groups[start - 1].numbers in ((data.n,), (data.n, 3))
            return groups[: start - 1 if counted else start] + groups[start + data.n :]
    return groups


def _kind(label: str) -> str | None:
    return next((kind for kind, words in _KINDS.items() if words.search(label)), None)


def _may_answer(label: str, expect: str) -> bool:
    if _kind(label) == expect and not _CHATTER.search(label):
        return True
    # The second lab's program is often called Schrage too, and the first one's result "optimal".
    loosely = {"preemptive": ("schrage", "optimum"), "schrage": ("optimum",), "optimum": ()}[expect]
    is_final = bool(_VALUE.search(label) and _FINAL.search(label))
    return _kind(label) in (None, *loosely) and (is_final or not _CHATTER.search(label))


def _orders_taken_out(
    groups: list[Group], n: int, expect: str
) -> Iterator[tuple[list[Group], tuple[tuple[int, ...], ...]]]:
    """The ways to tell the orders from the rest."""

    def are_jobs(numbers: tuple[int, ...]) -> bool:
        return all(0 <= j <= n for j in numbers)

    named = [g for g in groups if _ORDER.search(g.label) and not _VALUE.search(g.label)]
    named = [group for group in named if are_jobs(group.numbers)]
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
    plain = [g for g in groups if not g.label or g in named or _rank(g.label, expect)]
    cells = [(group, k) for group in plain for k in range(len(group.numbers))]
    for start in range(len(cells) - n + 1):
        window = cells[start : start + n]
        order = tuple(group.numbers[k] for group, k in window)
        is_clean = window[0][1] <= 1 and len(window[-1][0].numbers) - window[-1][1] <= 2
        if are_jobs(order) and is_clean:
            yield _without(groups, window), (*orders, order) if is_named else (order,)
    if not is_named:
        yield others, orders


def _without_jobs(groups: list[Group], n: int) -> Iterator[Group]:
    for group in groups:
        numbers = group.numbers
        if len(numbers) < max(n, 2):
            yield group
        elif values := tuple(x for x in numbers if x > n):
            yield group._replace(numbers=values)
        elif len(groups) == 1 and n in numbers:  # the value is as small as it can be
            yield group._replace(numbers=(n,))


def _without(groups: list[Group], cells: list[tuple[Group, int]]) -> list[Group]:
    taken = {(id(group), k) for group, k in cells}
    left = [
        group._replace(
            numbers=tuple(x for k, x in enumerate(group.numbers) if (id(group), k) not in taken)
        )
        for group in groups
    ]
    return [group for group in left if group.numbers]


def _rank(label: str, expect: str) -> int:
    """How plainly these words announce the answer."""
    if _kind(label) == expect:
        return 3
    if _FINAL.search(label):
        return 2
    return 1 if _VALUE.search(label) or _kind(label) else 0


def _value(groups: list[Group], expect: str) -> tuple[int | None, str]:
    """The best labelled number; or else the one that stands alone; or else the only one."""
    singles = [group for group in groups if len(group.numbers) == 1]
    top = max((_rank(group.label, expect) for group in singles), default=0)
    if top:
        first = next(k for k, group in enumerate(singles) if _rank(group.label, expect) == top)
        rivals = [
            g
            for g in singles[first:]
            if _rank(g.label, expect) == top or (_rank(g.label, expect) and not _kind(g.label))
        ]
    else:
        rivals = [group for group in singles if not group.label] or groups
    values = list(dict.fromkeys(number for group in rivals for number in group.numbers))
    if len(values) > 1:
        raise Ambiguous(values)
    return (values[0], rivals[-1].line) if values else (None, "")
