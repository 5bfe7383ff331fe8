"""Baker and Su's method: a node fixes the start of the order, and a child adds one more job."""

from dataclasses import dataclass

from carlier.model import Data, Order, schedule_of
from carlier.solver.events import Event, JobsDominated, NodeSelected, Outcome, PrefixBounded
from carlier.solver.iteration import Better, Iteration
from carlier.solver.nodes import ROOT, Node
from carlier.solver.options import Options
from carlier.solver.prefix import Relaxation, relax, remaining


@dataclass(slots=True, kw_only=True)
class Expansion(Iteration):
    dominance: JobsDominated
    tried: tuple[PrefixBounded, ...]  # the jobs that are not dominated, by rising number

    def events(self) -> list[Event]:
        return [self.selected, self.dominance, *self.tried]

    @property
    def improvements(self) -> list[Better]:
        return [Better(each, each.bound, each.order) for each in self.tried if each.order]

    @property
    def opened(self) -> list[Node]:
        return [each.node for each in self.tried if each.fate == "open"]

    @property
    def outcome(self) -> Outcome:
        return "branched"


def start(root: Data) -> PrefixBounded:
    """The empty prefix is bounded before the first iteration. If it is solved, there is none."""
    return _judged(ROOT, relax(root, ()), None)


def iterate(root: Data, options: Options, number: int, node: Node, ub: int | None) -> Expansion:
    selected, prefix = NodeSelected(number, node, root, ub), node.prefix
    jobs = remaining(root, prefix)
    dominance = _dominance(root, prefix, jobs)
    tried = []
    for j in sorted(set(jobs) - set(dominance.jobs)):
        relaxation = relax(root, (*prefix, j))
        child = Node(number, bound=relaxation.bound, parent=node, job=j)
        tried.append(_judged(child, relaxation, ub))
        if tried[-1].fate == "solved":
            ub = child.bound
    return Expansion(selected, dominance=dominance, tried=tuple(tried))


def _dominance(data: Data, prefix: Order, jobs: list[int]) -> JobsDominated:
    """No job need go next if another, f, could be done before it is even released."""
    t = schedule_of(data, prefix).pieces[-1].end if prefix else 0
    e, f = min((max(t, data.r[j - 1]) + data.p[j - 1], j) for j in jobs)
    return JobsDominated(t, f, e, tuple(j for j in jobs if j != f and data.r[j - 1] >= e))


def _judged(node: Node, relaxation: Relaxation, ub: int | None) -> PrefixBounded:
    bound = relaxation.bound
    if ub is not None and bound >= ub:
        return PrefixBounded(node, bound, ub, "eliminated")
    if relaxation.interrupted:
        return PrefixBounded(node, bound, ub, "open")
    order = tuple(piece.job for piece in (*relaxation.fixed, *relaxation.rest))
    return PrefixBounded(node, bound, ub, "solved", order)
