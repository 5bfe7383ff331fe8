"""An instance of 1|r_j,q_j|Cmax. Jobs count from 1, so job j's head is `r[j - 1]`."""

import re
from collections.abc import Iterable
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
        return Job(
            min([self.r[i] for i in at]), sum([self.p[i] for i in at]), min([self.q[i] for i in at])
        )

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
        labels = tuple(map(_one_line, names))
        if not len(self.r) == len(self.p) == len(self.q):
            raise CarlierError("error.lengths", r=len(self.r), p=len(self.p), q=len(self.q))
        if self.n == 0:
            raise CarlierError("error.no_jobs")
        if labels and len(labels) != self.n:
            raise CarlierError("error.names", names=len(labels), n=self.n)
        object.__setattr__(self, "name", _one_line(name))
        object.__setattr__(self, "names", labels if any(labels) else ())
        object.__setattr__(self, "max_due", max_due)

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
        return cls(r, p, [latest - each for each in due], name=name, names=names, max_due=latest)

    def lmax(self, cmax: int) -> int | None:
        return None if self.max_due is None else cmax - self.max_due


def _checked(column: str, values: Any) -> tuple[int, ...]:
    if not isinstance(values, Iterable):
        raise CarlierError("error.not_a_list", column=column)
    numbers = []
    for j, value in enumerate(values, 1):
        if j > MAX_JOBS:
            raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
        if fault := fault_of(value):
            raise CarlierError(fault, place=say("place.job", n=j), column=column, value=value)
        numbers.append(int(value))
    return tuple(numbers)


def fault_of(value: Any) -> str | None:
    """The key of the message that says why a value cannot be an r, p or q."""
    is_number = type(value) is int or (isinstance(value, Real) and not isinstance(value, bool))
    if not is_number:
        return "error.not_a_number"
    if value < 0:
        return "error.negative"
    if value > MAX_VALUE:
        return "error.too_large"
    return "error.fraction" if value % 1 != 0 else None


def _one_line(text: object) -> str:
    return _UNPRINTABLE.sub(" ", str(text)).strip()
