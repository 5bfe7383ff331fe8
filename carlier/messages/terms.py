"""The terms that an instance is spoken of in: tails and Cmax, or due dates and Lmax.

Everything is computed with tails, q = D − d, where D is the latest due date. So a bound on Cmax
is one on Lmax = Cmax − D. The name of a placeholder says which kind of number it holds, and a
template's symbols change along with its numbers.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from carlier.messages.rich import Rich, fill

# Placeholders for values of the objective, and for tails.
_VALUES = {"cmax", "ub", "lb", "bound", "h", "hc", "T", "total", "true", "best", "old_ub", "own"}
_TAILS = {"q", "qc", "qb", "longer", "old_q", "new_q"}
_IN_DUE_DATES = (
    (r"C(\*?)_\[max", r"L\1_[max"),  # Cmax is Lmax,
    (r"\+ (q[_(]|<q>)", r"− \1"),  # a tail that was added is a due date that is subtracted,
    (r"(?<![\w<])q(?=[_($])", "d"),  # and q is d.
)


@dataclass(frozen=True)
class Terms:
    """
    >>> from carlier.messages.rich import plain
    >>> formula = "C_[max] = C_[2] + q_[2] = 17 + <q> = <cmax>"
    >>> plain(Terms().maths(formula, q=1, cmax=18))
    'Cmax = C2 + q2 = 17 + 1 = 18'
    >>> plain(Terms(max_due=12).maths(formula, q=1, cmax=18))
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
        if not self.due:
            return fill(template, values)
        template = _rewritten(template)
        return fill(template, {k: self._shown(k, v, template) for k, v in values.items()})

    def _shown(self, name: str, value: object, template: str) -> object:
        if not isinstance(value, int) or name not in _VALUES | _TAILS:
            return value
        number = self.value(value) if name in _VALUES else self.tail(value)
        return f"({signed(number)})" if number < 0 and f"− <{name}>" in template else signed(number)


TAILS = Terms()


def signed(number: float) -> str:
    """With a real minus sign."""
    return str(number).replace("-", "−")


@lru_cache(maxsize=1024)
def _rewritten(template: str) -> str:
    for pattern, replacement in _IN_DUE_DATES:
        template = re.sub(pattern, replacement, template)
    return template
