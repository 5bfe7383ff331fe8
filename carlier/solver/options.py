"""The list of methods, and the options of a search. A pick is a node that a student has chosen."""

import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import Any

from carlier.messages import say
from carlier.model import CarlierError, one_of
from carlier.solver import baker_su, lab, textbook
from carlier.solver.open_nodes import STRATEGIES

# A method's lesson is the module of the same name in carlier.lesson.
METHODS = {"textbook": textbook.METHOD, "lab": lab.METHOD, "baker-su": baker_su.METHOD}
_OF_SOME_METHODS = ("strategy", "elimination", "edge_finding", "third", "picks")
Picks = tuple[tuple[int, str], ...]  # each an iteration and a node's name, in order
MOST_PICKS = 200  # so that they fit in a link
_PICK = re.compile(r"\s*([1-9][0-9]{0,5})\s*:\s*([1-9][0-9]{0,5}\.[AB]|root)\s*", re.IGNORECASE)


def parse_picks(texts: Iterable[str]) -> Picks:
    """
    >>> parse_picks(["5:2.a,3:1.B"])
    ((3, '1.B'), (5, '2.A'))
    """
    picks: dict[int, str] = {}
    for text in (part for listed in texts for part in listed.split(",")):
        if not (found := _PICK.fullmatch(text)):
            raise CarlierError("error.pick_form", value=text[:40])
        iteration, node = int(found[1]), found[2].upper().replace("ROOT", "root")
        if picks.setdefault(iteration, node) != node:
            raise CarlierError("error.pick_twice", k=iteration, node=node, other=picks[iteration])
    if len(picks) > MOST_PICKS:
        raise CarlierError("error.pick_count", limit=MOST_PICKS)
    return tuple(sorted(picks.items()))


def picks_of(given: Any) -> Picks:
    """From a mapping such as {3: "1.B"}, or None."""
    try:
        pairs = dict(given or {}).items()
    except (TypeError, ValueError):
        raise CarlierError("error.pick_form", value=str(given)[:40]) from None
    return parse_picks(f"{iteration}:{node}" for iteration, node in pairs)


def picks_text(picks: Picks) -> str:
    return ",".join(f"{iteration}:{node}" for iteration, node in picks)


@dataclass(frozen=True)
class Options:
    """The defaults are the textbook's algorithm."""

    strategy: str = "textbook"
    elimination: bool = True
    edge_finding: bool = False
    mirror: bool = False
    method: str = "textbook"
    picks: Picks = ()

    def __post_init__(self) -> None:
        one_of("method", self.method, METHODS)
        one_of("strategy", self.strategy, STRATEGIES)
        for name in ("strategy", "elimination", "edge_finding", "picks"):
            if getattr(self, name) != getattr(Options, name):
                self.require(name)

    def takes(self, name: str) -> bool:
        method = METHODS[self.method]
        return name not in _OF_SOME_METHODS or name in method.switches + method.other_options

    def require(self, name: str) -> None:
        """Refuse an option that means nothing to the method, and say why."""
        if not self.takes(name):
            reason = say(f"{self.method}.without.{name}")
            raise CarlierError("error.no_meaning", option=name, method=self.method, reason=reason)

    @property
    def without_picks(self) -> "Options":
        """The strategy's own run."""
        return replace(self, picks=())

    def under(self, method: str) -> "Options":
        """Another method, with those of these options that it takes."""
        takes = Options(method=method).takes
        kept = {name: value for name, value in asdict(self).items() if takes(name)}
        kept["method"] = method
        return Options(**kept)


TEXTBOOK = Options()
