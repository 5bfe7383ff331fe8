"""A program's output cut into groups: some numbers, and the label before them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_COLOURS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_NUMBER = re.compile(r"(?<![\w.])(?:[JZT]_?)?(-?\d{1,30}(?:\.\d+)?(?:e[+-]?\d{1,2})?)(?![\d_])")
_MARK = re.compile("[✓✔✗✘✅❌]")
_VALUE = re.compile(r"c ?_?max|makespan|d[łl]ugo[śs]")
_ORDER = re.compile(r"order|perm|\bpi\b|π|seq|schedul|kolejno|uszereg|harmonogram")
_FINAL = re.compile(r"result|answer|final|wynik|odpowied|rozwi[aą]zan")
_PROVISIONAL = re.compile(
    r"\b(new|now[eya]\b|initial|start|input|origin|natural|before|pocz[ąa]tk|wej[śs]c|przed\b"
    r"|current|bie[żz][ąa]c|iter|node|w[ęe]z|call|wywo[łl]a|depth|sort)"
)
_LABS = {  # in this order, since "Schrage pmtn" is not Schrage's
    "preemptive": re.compile(r"pmtn|prmt|preempt|podzia|przerwa|\blb\b|lower|doln|\bs\*|schrage\*"),
    "optimum": re.compile(r"opt|c[ae]rl|calier|best|najleps"),
    "schrage": re.compile(r"sc?hra|schr"),
}
# The second lab's program is often called Schrage too, and the first one's result "optimal".
_ALSO_CALLED = {"preemptive": ("schrage", "optimum"), "schrage": ("optimum",), "optimum": ()}
_LONGEST_LINE, _LINES_AT_EACH_END = 1000, 1000


class NumberGroup(NamedTuple):
    label: str  # its words, in small letters
    numbers: tuple[float, ...]
    line: str


def label_of(text: str) -> str:
    return " ".join(re.findall(r"[\w*]+", text.lower()))


def lab_of(label: str) -> str | None:
    """Which lab's result the words speak of, if any."""
    return next((lab for lab, words in _LABS.items() if words.search(label)), None)


def is_of_another_lab(label: str, expect: str) -> bool:
    return lab_of(label) not in (None, expect, *_ALSO_CALLED[expect])


def is_provisional(label: str) -> bool:
    return bool(_PROVISIONAL.search(label)) and not _FINAL.search(label)


def names_an_order(label: str) -> bool:
    return bool(_ORDER.search(label)) and not _VALUE.search(label)


def rank_of(label: str, expect: str) -> int:
    """How plainly the words announce the answer: from -1, for something else, to 3."""
    if is_of_another_lab(label, expect) or is_provisional(label):
        return -1
    if lab_of(label) == expect:
        return 3
    if _FINAL.search(label):
        return 2
    return 1 if _VALUE.search(label) or lab_of(label) else 0


def groups_of(text: str) -> list[NumberGroup]:
    """Of a long output, only the beginning and the end are read."""
    lines = [line.strip()[:_LONGEST_LINE] for line in _COLOURS.sub("", text).splitlines()]
    lines = list(filter(None, lines))
    del lines[_LINES_AT_EACH_END:-_LINES_AT_EACH_END]
    groups: list[NumberGroup] = []
    heading = ""  # a line of words labels the bare numbers under it
    for line in lines:
        found = list(_in_line(line))
        if found and not found[0].label:
            found[0] = found[0]._replace(label=heading)
        elif found or label_of(line):
            heading = label_of(line) if not found and line.endswith((":", "=")) else ""
        groups += found
    return groups


def _in_line(line: str) -> Iterator[NumberGroup]:
    label, end = "", 0
    numbers: list[float] = []
    for number in _NUMBER.finditer(line):
        between, end = line[end : number.start()], number.end()
        value = float(number[1])
        if any(map(str.isalpha, between)) or _MARK.search(between):
            if numbers:
                yield NumberGroup(label, tuple(numbers), line)
            label, numbers = label_of(between), []
        if value.is_integer():  # any other is a duration or a ratio, and never the answer
            numbers.append(int(value))
    if numbers:
        yield NumberGroup(label, tuple(numbers), line)


class Number(NamedTuple):
    value: float
    line: str


class NumberPlace(NamedTuple):
    label: str
    number: int  # among the numbers with that label; negative if counted from the end


def numbers_under(label: str, groups: list[NumberGroup]) -> list[Number]:
    return [Number(x, each.line) for each in groups if each.label == label for x in each.numbers]


def number_at(place: NumberPlace, groups: list[NumberGroup]) -> Number | None:
    numbers = numbers_under(place.label, groups)
    return numbers[place.number] if -len(numbers) <= place.number < len(numbers) else None


def order_at(place: NumberPlace, groups: list[NumberGroup], n: int) -> tuple[int, ...]:
    """As it was printed, which may be no order at all."""
    numbers = [int(number.value) for number in numbers_under(place.label, groups)]
    start = place.number if place.number >= 0 else len(numbers) + place.number + 1 - n
    return tuple(numbers[max(0, start) : max(0, start + n)])
