"""The list of methods, and the options of a search."""

from dataclasses import asdict, dataclass, replace

from carlier.messages import say
from carlier.model import CarlierError, one_of
from carlier.solver import baker_su, lab, textbook
from carlier.solver.open_nodes import STRATEGIES
from carlier.solver.picks import Picks

# A method's lesson is the module of the same name in carlier.lesson.
METHODS = {"textbook": textbook.METHOD, "lab": lab.METHOD, "baker-su": baker_su.METHOD}
_OF_SOME_METHODS = ("strategy", "elimination", "edge_finding", "third", "picks")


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
