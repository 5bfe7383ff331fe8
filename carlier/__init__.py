"""Carlier's branch-and-bound algorithm for 1|r_j,q_j|Cmax, step by step.

>>> import carlier
>>> carlier.solve(carlier.sample("textbook")).cmax
50
"""

from importlib import import_module
from typing import TYPE_CHECKING

from carlier.instances.reading import read
from carlier.instances.samples import sample
from carlier.model import CarlierError, Instance
from carlier.solver.exact import solve
from carlier.solver.search import events

if TYPE_CHECKING:
    from carlier.export.api import figure, walkthrough
    from carlier.model.disjunctive_graph import disjunctive_graph

__all__ = [
    "CarlierError",
    "Instance",
    "disjunctive_graph",
    "events",
    "figure",
    "read",
    "sample",
    "solve",
    "walkthrough",
]


def __getattr__(name: str) -> object:
    """Import the drawing code and networkx only when they are asked for, since that is slow."""
    if name not in __all__:
        raise AttributeError(f"module 'carlier' has no attribute {name!r}")
    home = ".model.disjunctive_graph" if name == "disjunctive_graph" else ".export.api"
    return getattr(import_module(home, __name__), name)
