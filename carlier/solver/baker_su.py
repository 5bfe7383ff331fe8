"""Baker and Su's method: a node fixes the start of the order, and a child adds one more job."""

from collections.abc import Iterator

from carlier.model import Data, Order, schedule_of
from carlier.solver.events import Event, JobsDominated, NodeSelected, PrefixBounded
from carlier.solver.iteration import Method
from carlier.solver.nodes import ROOT, Node
from carlier.solver.prefix import Relaxation, relax, remaining


def start(root: Data) -> Iterator[PrefixBounded]:
    """The empty prefix is bounded before the first iteration. If it is solved, there is none."""
    yield _judged(root, ROOT, relax(root, ()), None)


def iterate(root: Data, number: int, node: Node, ub: int | None) -> Iterator[Event]:
    yield NodeSelected(number, node, root, ub)

    prefix = node.prefix
    jobs = remaining(root, prefix)
    dominated = _dominance(root, prefix, jobs)
    yield dominated

    for j in sorted(set(jobs) - set(dominated.jobs)):
        relaxation = relax(root, (*prefix, j))
        child = Node(number, bound=relaxation.bound, parent=node, job=j)
        bounded = _judged(root, child, relaxation, ub)
        yield bounded
        if bounded.fate == "solved":
            ub = child.bound


def _dominance(data: Data, prefix: Order, jobs: list[int]) -> JobsDominated:
    """No job need go next if another, f, could be done before it is even released."""
    t = schedule_of(data, prefix).pieces[-1].end if prefix else 0
    e, f = min((max(t, data.r[j - 1]) + data.p[j - 1], j) for j in jobs)
    return JobsDominated(t, f, e, tuple(j for j in jobs if j != f and data.r[j - 1] >= e))


def _judged(root: Data, node: Node, relaxation: Relaxation, ub: int | None) -> PrefixBounded:
    bound = relaxation.bound
    if ub is not None and bound >= ub:
        return PrefixBounded(node, bound, ub, "eliminated", data=root)
    if relaxation.interrupted:
        return PrefixBounded(node, bound, ub, "open", data=root)
    order = tuple(piece.job for piece in (*relaxation.fixed, *relaxation.rest))
    return PrefixBounded(node, bound, ub, "solved", order, data=root)


METHOD = Method(iterate, start=start)
