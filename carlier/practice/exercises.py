"""Small instances made to order, for solving by hand."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from carlier.instances.generators import MAX_SEED
from carlier.messages import Message, say
from carlier.model import CarlierError, Instance, Progress, one_of, unreported, within
from carlier.practice.questions import require_by_hand
from carlier.practice.variant_search import VariantSearch
from carlier.solver.options import Options

FEATURES = ("a-priori", "test", "backtrack", "gap")
MOST_JOBS, MOST_ITERATIONS, MOST_VARIANTS = 12, 10, 100
# With so few jobs, long searches for a longer run without ties have found none.
_MOST_ITERATIONS_OF = {1: 1, 2: 2, 3: 4, 4: 7}


@dataclass(frozen=True)
class ExerciseRequest:
    jobs: int
    iterations: int
    count: int = 1
    seed: int = 1
    features: tuple[str, ...] = ()
    method: str = "textbook"

    def __post_init__(self) -> None:
        within("jobs", self.jobs, 1, MOST_JOBS)
        within("iterations", self.iterations, 1, MOST_ITERATIONS)
        within("count", self.count, 1, MOST_VARIANTS)
        within("seed", self.seed, 0, MAX_SEED)
        for feature in self.features:
            one_of("feature", feature, FEATURES)
        options = Options(method=self.method)
        require_by_hand(self.method)
        if "test" in self.features:
            options.require("elimination")

    def under(self, method: str) -> "ExerciseRequest":
        """The same for another method, as far as that can show these features."""
        features = tuple(each for each in self.features if each in features_under(method))
        return replace(self, features=features, method=method)


def features_under(method: str) -> tuple[str, ...]:
    has_tests = Options(method=method).takes("elimination")
    return tuple(feature for feature in FEATURES if feature != "test" or has_tests)


LEVELS = {
    "easy": ExerciseRequest(4, 2),
    "medium": ExerciseRequest(6, 2, features=("a-priori", "test")),
    "hard": ExerciseRequest(7, 4, features=("backtrack",)),
}

# What a run must show to exercise a concept. Any run of two iterations exercises the others.
_NEEDED_FOR = {
    "tests": "test",
    "closing": "a-priori",
    "bounds": "a-priori",
    "choice": "backtrack",
    "restore": "backtrack",
}


def request_for(concepts: Collection[str], seed: int) -> ExerciseRequest:
    features = {_NEEDED_FOR[concept] for concept in concepts if concept in _NEEDED_FOR}
    iterations = 3 if "backtrack" in features else 2
    return ExerciseRequest(6, iterations, seed=seed, features=tuple(sorted(features)))


def variants(request: ExerciseRequest, progress: Progress = unreported) -> Iterator[Instance]:
    search = VariantSearch(
        request.jobs, request.iterations, request.features, request.method, request.seed
    )
    if request.iterations > _MOST_ITERATIONS_OF.get(request.jobs, MOST_ITERATIONS):
        raise _refusal(request, say("loosen.iterations"))
    for number in range(1, request.count + 1):
        data = search.next(lambda share: progress((len(search.found) + share) / request.count))
        if data is None:
            too_much = "features" if search.length_possible else "iterations"
            loosen = "count" if search.found else too_much
            raise _refusal(request, say(f"loosen.{loosen}", found=len(search.found)))
        yield Instance(data.r, data.p, data.q, name=f"variant-{number:0{len(str(request.count))}}")


def easier(request: ExerciseRequest) -> ExerciseRequest:
    """A request like this one, which can be met."""
    jobs = max(request.jobs, 4)
    return replace(request, jobs=jobs, iterations=min(request.iterations, 3), features=())


def _refusal(request: ExerciseRequest, advice: Message) -> CarlierError:
    other = easier(request)
    return CarlierError("error.no_variant", advice=advice, jobs=other.jobs, k=other.iterations)
