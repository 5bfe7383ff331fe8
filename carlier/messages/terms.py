"""Whether an instance is spoken of in tails and Cmax, or in due dates and Lmax.

Everything is computed with tails, q = D − d, where D is the latest due date. So a bound on Cmax
is one on Lmax = Cmax − D. A number that differs between the two is passed to a message as an
`Objective` or a `Tail`, and a symbol that differs is marked with @ in its template.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from carlier.messages.rich import Rich, fill, maths

_TAIL_SYMBOLS = {"@C": maths("C"), "@q": maths("q"), "@+": "+"}
_DUE_SYMBOLS = {"@C": maths("L"), "@q": maths("d"), "@+": "−"}


@dataclass(frozen=True)
class Objective:
    """A value of Cmax, or a bound on it."""

    value: int


@dataclass(frozen=True)
class Tail:
    value: int


@dataclass(frozen=True)
class Terms:
    """
    >>> from carlier.messages.rich import plain
    >>> formula = "@C_[max] = C_[2] @+ @q_[2] = 17 @+ <q> = <cmax>"
    >>> plain(Terms().maths(formula, q=Tail(1), cmax=Objective(18)))
    'Cmax = C2 + q2 = 17 + 1 = 18'
    >>> plain(Terms(max_due=12).maths(formula, q=Tail(1), cmax=Objective(18)))
    'Lmax = C2 − d2 = 17 − 11 = 6'
    """

    max_due: int | None = None

    @property
    def due(self) -> bool:
        return self.max_due is not None

    def value(self, cmax: int) -> int:
        """Cmax, or Lmax."""
        return cmax if self.max_due is None else cmax - self.max_due

    def tail(self, q: int) -> int:
        """q, or d."""
        return q if self.max_due is None else self.max_due - q

    def either(self, with_tails: str, with_due_dates: str) -> str:
        """For what changes in more than its symbols."""
        return with_due_dates if self.due else with_tails

    def maths(self, template: str, /, **values: object) -> Rich:
        return self.fill(f"${template}$", values)

    def fill(self, template: str, values: Mapping[str, object]) -> Rich:
        shown = {name: self._shown(value) for name, value in values.items()}
        return _filled(template, self.due, **shown)

    def _shown(self, value: object) -> object:
        if isinstance(value, Objective):
            return signed(self.value(value.value))
        if isinstance(value, Tail):
            return signed(self.tail(value.value))
        return value


TAILS = Terms()


@lru_cache(maxsize=4096, typed=True)  # each step of an iteration repeats much of the one before
def _filled(template: str, is_due: bool, /, **shown: object) -> Rich:
    return fill(template, (_DUE_SYMBOLS if is_due else _TAIL_SYMBOLS) | shown)


def signed(number: float) -> str:
    """With a real minus sign."""
    return str(number).replace("-", "−")
