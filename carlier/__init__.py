"""Carlier's branch-and-bound algorithm for 1|r_j,q_j|Cmax, step by step.

>>> import carlier
>>> carlier.solve(carlier.sample("textbook")).cmax
50
"""

from typing import TYPE_CHECKING

from carlier.instances.reading import read
from carlier.instances.samples import sample
from carlier.model import CarlierError, Instance
from carlier.solver.exact import solve
from carlier.solver.search import events

if TYPE_CHECKING:
    from carlier.export.api import figure, walkthrough

__all__ = ["CarlierError", "Instance", "events", "figure", "read", "sample", "solve", "walkthrough"]


def __getattr__(name: str) -> object:
    """The drawing code loads only for those who draw."""
    if name in ("figure", "walkthrough"):
        from carlier.export import api

        return getattr(api, name)
    raise AttributeError(f"module 'carlier' has no attribute {name!r}")
