"""A run of the algorithm, computed only as far as someone has asked.

Each iteration leaves a small record. Its full events are not kept: the solver gives them again,
from the node and the UB, whenever a step is shown.

Visitors share a run, and read it without a lock. That is safe because a run only grows, all that
it holds is marked with its iteration, and an iteration's record is added last: an iteration exists
for a reader once `len(run)` has reached it, and by then it is whole.
"""

import math
import threading
import time
from bisect import bisect_right
from functools import lru_cache, partial

from carlier.model import CarlierError, Instance, of_type
from carlier.run.records import Child, opening_record, record_of
from carlier.run.subtree_sizes import SubtreeSizes
from carlier.solver import search
from carlier.solver.events import Result
from carlier.solver.iteration import Improvement, Iteration
from carlier.solver.nodes import ROOT, Node
from carlier.solver.options import METHODS, TEXTBOOK, Options

MAX_RUN_JOBS = 1000
MAX_ITERATIONS = 50_000  # what one run may keep in memory,
MAX_BYTES = 120 * 2**20  # unless its nodes have so many children that this comes first
BUDGET_ITERATIONS = 20_000  # one "Last" ends after this many iterations,
BUDGET_SECONDS = 10  # or this long
SHORT_RUN = 12  # a run this short is laid out whole from the start, so that nothing moves
_SHORT_SECONDS = 2
_LOOK_AGAIN = 0.002  # seconds


class Run:
    def __init__(self, instance: Instance, options: Options = TEXTBOOK) -> None:
        of_type("instance", instance, Instance, "instance")
        if instance.n > MAX_RUN_JOBS:
            raise CarlierError("error.walk_size", n=instance.n, limit=MAX_RUN_JOBS)
        self.instance, self.options = instance, options
        self.root = search.root_data(instance, options)
        self._zero = zero = search.iteration_zero(self.root, options)
        self.records = [opening_record(zero, mirror=options.mirror)]  # by iteration
        self.improvements: list[Improvement] = zero.improvements
        # The iterations at which the global LB rose, with its new value.
        self.lower_bounds = [] if zero.root_bound is None else [(0, zero.root_bound)]
        self.children: dict[Node, tuple[Child, ...]] = {}  # by parent
        self.solved_at: dict[Node, int] = {}
        self.pruned_by: dict[Node, Improvement] = {}
        self.subtree_sizes = SubtreeSizes()
        self.bytes = 0  # roughly
        self._iterations = search.iterations(instance, options)
        self._replay = lru_cache(maxsize=16)(partial(search.iterate, self.root, options))
        self._lock = threading.Lock()  # held for one iteration at a time
        self.reach(SHORT_RUN, _SHORT_SECONDS)
        self.short = self.finished
        for iteration, _ in options.picks[-1:]:  # a wrong pick is refused before anything is shown
            self.reach(iteration)
            if len(self) < iteration:
                raise self.out_of_reach(iteration)

    def __len__(self) -> int:
        """How many iterations are known so far."""
        return len(self.records) - 1

    def __reduce__(self) -> tuple[object, ...]:
        """A pickled run is its instance, its options and its length: the rest follows."""
        return Run, (self.instance, self.options), len(self)

    def __setstate__(self, iterations: int) -> None:
        self.reach(iterations)

    @property
    def finished(self) -> bool:
        return not self.records[-1].open.count

    @property
    def full(self) -> bool:
        """Whether it may keep no more."""
        return len(self) >= MAX_ITERATIONS or self.bytes >= MAX_BYTES

    @property
    def steps(self) -> int:
        """How many steps are known so far."""
        return self.steps_through(len(self))

    def steps_through(self, iteration: int) -> int:
        """How many steps there are up to the end of an iteration, the result among them."""
        record = self.records[min(iteration, len(self))]
        steps = record.first_step + len(record.phases)
        return steps if record.open.count else steps + 1

    def reach(self, iteration: int, seconds: float = math.inf) -> None:
        """Compute up to this iteration, unless the run, the room or the time ends first."""
        deadline = time.monotonic() + seconds

        def is_short_of_it() -> bool:
            return len(self) < iteration and not self.finished and not self.full

        while is_short_of_it():
            # If someone else is computing, their work may be all that is needed: so look again.
            if self._lock.acquire(timeout=_LOOK_AGAIN):
                try:
                    if is_short_of_it():
                        self._keep(next(self._iterations))
                finally:
                    self._lock.release()
            if time.monotonic() > deadline:
                return

    def out_of_reach(self, iteration: int) -> CarlierError:
        """Why an iteration that was asked for is not there."""
        if self.finished:
            return CarlierError("error.iteration", k=iteration, last=len(self))
        why = "error.walk_full" if self.full else "error.not_reached"
        return CarlierError(why, k=iteration, last=len(self))

    def phases(self, iteration: int) -> tuple[str, ...]:
        return self.records[iteration].phases if iteration <= len(self) else ("result",)

    def iteration(self, number: int) -> Iteration:
        """Its events, worked out again from its node and the UB before it."""
        record = self.records[number]
        return self._replay(number, record.node, record.ub_before) if number else self._zero

    def best(self, iteration: int, phase: str | None = None) -> Improvement | None:
        """The best order once this phase of an iteration has been shown; by default, its last."""
        known = bisect_right(self.improvements, iteration, key=lambda each: each.iteration)
        while phase and known and (latest := self.improvements[known - 1]).iteration == iteration:
            phases = self.phases(iteration)
            if phases.index(latest.phase) <= phases.index(phase):
                break
            known -= 1
        return self.improvements[known - 1] if known else None

    def result(self, iteration: int | None = None) -> Result:
        """Where the search stands after an iteration; by default, the latest."""
        k = len(self) if iteration is None else iteration
        improvements = [each for each in self.improvements if each.iteration <= k]
        return search.result_of(self.instance, self.options, k, improvements, self.records[k].open)

    def _keep(self, iteration: Iteration) -> None:
        record, number = record_of(iteration, self.steps), iteration.number
        better = iteration.improvements
        self.improvements += better
        for node in record.pruned:
            self.pruned_by[node] = next(each for each in better if each.ub <= node.bound)
        bound = record.open.bound
        bound = self.improvements[-1].ub if bound is None else bound
        if not self.lower_bounds or bound > self.lower_bounds[-1][1]:
            self.lower_bounds.append((number, bound))
        self.solved_at[record.node] = number
        for child in record.children:
            parent = child.node.parent or ROOT
            self.children[parent] = (*self.children.get(parent, ()), child)
        fully_branched = METHODS[self.options.method].fully_branched(iteration)
        depth = self.subtree_sizes.count(record, fully_branched)
        # As measured with tracemalloc, and rounded up.
        self.bytes += 600 + 10 * depth + 330 * len(record.children) + 8 * len(record.dominated)
        self.records.append(record)
