"""Which method searches, and how."""

from dataclasses import asdict, dataclass

from carlier.messages import say
from carlier.model import CarlierError, one_of
from carlier.solver.frontier import STRATEGIES

# The methods, each with the options that mean nothing to it. `third` is one for figures only.
MEANINGLESS = {
    "textbook": (),
    "lab": ("strategy", "elimination", "edge_finding", "third"),
    "baker-su": ("strategy", "elimination", "edge_finding", "third"),
}


@dataclass(frozen=True)
class Options:
    """The defaults are the textbook's algorithm."""

    strategy: str = "textbook"
    elimination: bool = True
    edge_finding: bool = False
    mirror: bool = False
    method: str = "textbook"

    def __post_init__(self) -> None:
        one_of("method", self.method, MEANINGLESS)
        one_of("strategy", self.strategy, STRATEGIES)
        for name in ("strategy", "elimination", "edge_finding"):
            if getattr(self, name) != getattr(Options, name):
                self.require(name)

    def takes(self, name: str) -> bool:
        return name not in MEANINGLESS[self.method]

    def require(self, name: str) -> None:
        """Refuse an option that means nothing to the method, and say why."""
        if not self.takes(name):
            reason = say(f"{self.method}.without.{name}")
            raise CarlierError("error.no_meaning", option=name, method=self.method, reason=reason)

    def under(self, method: str) -> "Options":
        """Another method, with those of these options that it takes."""
        kept = {
            name: value for name, value in asdict(self).items() if name not in MEANINGLESS[method]
        }
        kept["method"] = method
        return Options(**kept)


TEXTBOOK = Options()
