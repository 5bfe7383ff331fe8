"""An instance of 1|r_j,q_j|Cmax. Jobs count from 1, so job j's head is `r[j - 1]`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple

from carlier.messages import say
from carlier.model.errors import CarlierError

MAX_JOBS = 100_000
MAX_VALUE = 10**12
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


class Job(NamedTuple):
    r: int
    p: int
    q: int


@dataclass(frozen=True)
class Data:
    """Heads, processing times and tails, unchecked: what each node of the search has."""

    r: tuple[int, ...]
    p: tuple[int, ...]
    q: tuple[int, ...]

    @property
    def n(self) -> int:
        return len(self.p)

    @property
    def jobs(self) -> range:
        return range(1, self.n + 1)

    def job(self, j: int) -> Job:
        return Job(self.r[j - 1], self.p[j - 1], self.q[j - 1])

    def block(self, jobs: Iterable[int]) -> Job:
        """r(I), p(I) and q(I): a set of jobs seen as one job. Their sum is h(I)."""
        at = [j - 1 for j in jobs]
        r, p, q = self.r, self.p, self.q
        return Job(min([r[i] for i in at]), sum([p[i] for i in at]), min([q[i] for i in at]))

    def h(self, jobs: Iterable[int]) -> int:
        return sum(self.block(jobs))

    def mirror(self) -> "Data":
        """The same problem with time running backwards."""
        return Data(self.q, self.p, self.r)


@dataclass(frozen=True, init=False)
class Instance(Data):
    """A user's data, checked.

    >>> Instance(r=[0, 1], p=[4, 2], q=[3, 9]).h([1, 2])
    9
    """

    name: str
    names: tuple[str, ...]  # one per job, or none at all
    max_due: int | None  # set when the tails stand for due dates: q = max_due - d

    def __init__(
        self,
        r: Iterable[int],
        p: Iterable[int],
        q: Iterable[int],
        *,
        name: str = "",
        names: Iterable[str] = (),
        max_due: int | None = None,
    ) -> None:
        super().__init__(_checked("r", r), _checked("p", p), _checked("q", q))
        labels = tuple(_one_line("names", each) for each in _each("names", names))
        if not len(self.r) == len(self.p) == len(self.q):
            raise CarlierError("error.lengths", r=len(self.r), p=len(self.p), q=len(self.q))
        if self.n == 0:
            raise CarlierError("error.no_jobs")
        if labels and len(labels) != self.n:
            raise CarlierError("error.names", names=len(labels), n=self.n)
        object.__setattr__(self, "name", _one_line("name", name))
        object.__setattr__(self, "names", labels if any(labels) else ())
        object.__setattr__(self, "max_due", _checked_max_due(max_due))

    @classmethod
    def from_due_dates(
        cls,
        r: Iterable[int],
        p: Iterable[int],
        d: Iterable[int],
        *,
        name: str = "",
        names: Iterable[str] = (),
    ) -> "Instance":
        """1|r_j|Lmax as the same problem: q = max d - d, and Lmax = Cmax - max d."""
        due = _checked("d", d)
        latest = max(due, default=0)
        if latest - min(due, default=0) > MAX_VALUE:
            raise CarlierError("error.due_range", low=min(due), high=latest)
        return cls(r, p, [latest - each for each in due], name=name, names=names, max_due=latest)

    @property
    def times(self) -> dict[str, tuple[int, ...]]:
        """r, p and q; or d in place of q, if the instance was given with due dates."""
        if self.max_due is None:
            return {"r": self.r, "p": self.p, "q": self.q}
        return {"r": self.r, "p": self.p, "d": tuple(self.max_due - q for q in self.q)}

    def lmax(self, cmax: int) -> int | None:
        return None if self.max_due is None else cmax - self.max_due

    @property
    def has_own_labels(self) -> bool:
        """Whether the names tell the jobs apart, so that an order can be written in them."""
        return all(self.names) and len(set(self.names)) == self.n

    def labels(self, jobs: Iterable[int]) -> list[str]:
        """The jobs as the user's file calls them: by its names or ids, or else by number.

        >>> Instance([0, 1], [4, 2], [3, 9], names=["10", "20"]).labels([2, 1])
        ['20', '10']
        """
        if self.has_own_labels:
            return [self.names[j - 1] for j in jobs]
        return [str(j) for j in jobs]


def _each(argument: str, values: Any) -> Iterator[Any]:
    try:
        each: Iterator[Any] = iter(values)
    except TypeError:
        key = "error.not_names" if argument == "names" else "error.not_a_list"
        raise CarlierError(key, column=argument) from None
    return each


def _checked(column: str, values: Any) -> tuple[int, ...]:
    numbers = []
    for j, value in enumerate(_each(column, values), 1):
        if j > MAX_JOBS:
            raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
        is_plain = type(value) is int and 0 <= value <= MAX_VALUE
        if not is_plain and (fault := fault_of(value, signed=column == "d")):
            place = say("place.job", n=j)
            raise CarlierError(fault, place=place, column=column, value=_shown(value))
        numbers.append(int(value))
    return tuple(numbers)


def _checked_max_due(value: Any) -> Any:
    if value is None:
        return None
    if not _is_number(value) or not abs(value) < 10**100:
        raise CarlierError("error.max_due", value=_shown(value))
    return int(value) if value % 1 == 0 else value


def fault_of(value: Any, *, signed: bool = False) -> str | None:
    """The key of the message that says why a value cannot be an r, p or q; or if signed, a d."""
    if not _is_number(value):
        return "error.not_a_number"
    if value < 0 and not signed:
        return "error.negative"
    if abs(value) > MAX_VALUE:
        return "error.too_large"
    return "error.fraction" if value % 1 != 0 else None


def _is_number(value: Any) -> bool:
    return type(value) is int or (isinstance(value, Real) and not isinstance(value, bool))


def _shown(value: object) -> str:
    try:
        return str(value)[:100]
    except ValueError:  # Python will not print an integer of thousands of digits
        return "…"


def _one_line(argument: str, text: object) -> str:
    try:
        return _UNPRINTABLE.sub(" ", str(text)).strip()
    except (TypeError, ValueError):
        raise CarlierError("error.not_text", name=argument, kind=type(text).__name__) from None
