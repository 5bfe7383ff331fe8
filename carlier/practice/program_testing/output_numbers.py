"""A program's output cut into groups: some numbers, and the words before them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_COLOURS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_NUMBER = re.compile(r"(?<![\w.])(?:[JZT]_?)?(-)?(\d+(?:\.\d+)?(?:e[+-]?\d+)?)(?!\w)")
_WITH_UNIT = re.compile(
    r"(?<![\w.])\d+(?:[.,]\d+)?(?:e-?\d+)?\s*(?:(?P<jobs>jobs?|tasks?|zada\w+)"
    r"|[mµun]?s|se[ck]\w*|[a-z]+seconds?|nodes?|w[ęe]z\w+|calls?|itera\w+)\b",
    re.IGNORECASE,
)
_PROMPT = re.compile(r"\b(?:job|task|zadani[ea]) (?:#|nr )?\d+ ?:", re.IGNORECASE)  # "Job 3:"
_VALUE = re.compile(r"\bc[ _-]?max|makespan|d[łl]ugo[śs]")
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
# The second lab's program is often called Schrage too, and the first one's result "optimal".
_ALSO_CALLED = {"preemptive": ("schrage", "optimum"), "schrage": ("optimum",), "optimum": ()}
_LONGEST_LINE, _LINES_AT_EACH_END = 1000, 200


class LabelledNumbers(NamedTuple):
    label: str
    numbers: tuple[int, ...]
    line: str

    @property
    def kind(self) -> str | None:
        """Which lab's result the words speak of, if any."""
        return _kind(self.label)

    @property
    def names_an_order(self) -> bool:
        return bool(_ORDER.search(self.label)) and not _VALUE.search(self.label)

    def is_of_another(self, expect: str) -> bool:
        """Whether it is the result of another lab than the one under test."""
        return self.kind not in (None, expect, *_ALSO_CALLED[expect])

    def may_answer(self, expect: str) -> bool:
        is_final = _VALUE.search(self.label) and _FINAL.search(self.label)
        is_chatter = _CHATTER.search(self.label) and not is_final
        return not self.is_of_another(expect) and not is_chatter

    def rank(self, expect: str) -> int:
        """How plainly the words announce the answer."""
        if self.kind == expect:
            return 3
        if _FINAL.search(self.label):
            return 2
        return 1 if _VALUE.search(self.label) or self.kind else 0


def groups_of(text: str) -> Iterator[LabelledNumbers]:
    """Of a long output, only the beginning and the end are read."""
    lines = [line.strip()[:_LONGEST_LINE] for line in _COLOURS.sub("", text).splitlines()]
    lines = list(filter(None, lines))
    del lines[_LINES_AT_EACH_END:-_LINES_AT_EACH_END]
    heading = ""  # a line of words may label the next
    for line in lines:
        found = list(_in_line(line))
        for group in found:
            yield group._replace(label=_under(heading, group.label))
        is_heading = not found and (line.endswith((":", "=")) or _kind(line.lower()))
        heading = line.lower() if is_heading else ""


def _in_line(line: str) -> Iterator[LabelledNumbers]:
    bare = _WITH_UNIT.sub(_unless_labelled, _PROMPT.sub("job:", line))
    label, end = "", 0
    numbers: list[int] = []
    for number in _NUMBER.finditer(bare):
        between, end = bare[end : number.start()].lower(), number.end()
        if any(map(str.isalpha, between)):
            if numbers:
                yield LabelledNumbers(label, tuple(numbers), line)
            # What a line begins with, such as "Iteration 3", holds for all of it.
            label = f"{label} {between}" if _CHATTER.search(label) else between
            numbers = []
        minus, digits = number.groups()
        if len(digits) < 30 and float(digits).is_integer():
            numbers.append(-int(float(digits)) if minus else int(float(digits)))
    if numbers:
        yield LabelledNumbers(label, tuple(numbers), line)


def _unless_labelled(found: re.Match[str]) -> str:
    """Drop "12 ms" and the "7 jobs" of "for 7 jobs: 50". In "Cmax 50 nodes 2" there is no unit."""
    before, after = found.string[: found.start()].rstrip(), found.string[found.end() :]
    is_size = found["jobs"] and after.startswith(":") and not before.endswith((":", "="))
    return found[0] if re.match(r"\s*[:=]?\s*\d", after) and not is_size else " "


def _under(heading: str, label: str) -> str:
    """A heading that names an algorithm says whose Cmax or order is on the next line."""
    if _kind(heading) and not _kind(label) and (_VALUE.search(label) or _ORDER.search(label)):
        return f"{heading} {label}"
    return label or heading


def _kind(label: str) -> str | None:
    return next((kind for kind, words in _KINDS.items() if words.search(label)), None)
