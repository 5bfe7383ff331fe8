"""A run of the algorithm, computed only as far as someone has asked.

Each iteration leaves a small record. Its full events are not kept: the solver gives them again,
from the node and the UB, whenever a step is shown.
"""

import math
import threading
import time
from bisect import bisect_right
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

from carlier.model import CarlierError, Instance, Order, of_type
from carlier.run.census import Census
from carlier.run.phases import OPENING, phases_of
from carlier.solver.events import ChildFormed, NodeClosed, Result
from carlier.solver.iteration import TEXTBOOK, Iteration, Options, iterate
from carlier.solver.nodes import Node
from carlier.solver.search import Turn, result_of, root_data, turns

MAX_WALK_JOBS = 1000
MAX_ITERATIONS = 50_000  # what one walk may keep in memory
BUDGET_ITERATIONS = 20_000  # one "Last" ends after this many iterations,
BUDGET_SECONDS = 10  # or this long
SHORT_RUN = 12  # a run this short is laid out whole from the start, so that nothing moves


@dataclass(frozen=True, slots=True)
class Record:
    node: Node
    ub_before: int | None
    cmax: int | None
    lb: int | None
    children: tuple[ChildFormed, ...]
    pruned: tuple[Node, ...]
    closed: NodeClosed
    phases: tuple[str, ...]
    first_step: int  # how many steps come before this iteration


class Improvement(NamedTuple):
    iteration: int
    ub: int
    order: Order


class Walk:
    def __init__(self, instance: Instance, options: Options = TEXTBOOK) -> None:
        of_type("instance", instance, Instance, "instance")
        if instance.n > MAX_WALK_JOBS:
            raise CarlierError("error.walk_size", n=instance.n, limit=MAX_WALK_JOBS)
        self.instance, self.options = instance, options
        self.root = root_data(instance, options)
        self.opening = OPENING if options.mirror else OPENING[:1]
        self.records: list[Record] = []  # iteration k is records[k - 1]
        self.improvements: list[Improvement] = []
        self.lower_bounds: list[tuple[int, int]] = []  # (iteration, global LB), where it rose
        self.solved_at: dict[Node, int] = {}
        self.pruned_at: dict[Node, int] = {}
        self.census = Census()
        self._turns = turns(instance, options)
        self._replay = lru_cache(maxsize=16)(partial(iterate, self.root, options))
        self._lock = threading.Lock()  # visitors share a walk
        self.reach(SHORT_RUN)
        self.short = self.finished

    def __len__(self) -> int:
        return len(self.records)

    def __reduce__(self) -> tuple[object, ...]:
        """A pickled walk is its instance, its options and its length: the rest follows."""
        return Walk, (self.instance, self.options), len(self)

    def __setstate__(self, iterations: int) -> None:
        self.reach(iterations)

    @property
    def finished(self) -> bool:
        return bool(self.records) and not self.records[-1].closed.open.count

    @property
    def steps(self) -> int:
        """How many steps are known so far."""
        if not self.records:
            return len(self.opening)
        steps = self.records[-1].first_step + len(self.records[-1].phases)
        return steps + 1 if self.finished else steps  # the result is one more

    def reach(self, iteration: int, seconds: float = math.inf) -> None:
        """Compute up to this iteration, unless the run or the time ends first."""
        deadline = time.monotonic() + seconds
        with self._lock:
            while len(self) < min(iteration, MAX_ITERATIONS) and not self.finished:
                self._keep(next(self._turns))
                if time.monotonic() > deadline:
                    return

    def phases(self, iteration: int) -> tuple[str, ...]:
        if iteration == 0:
            return self.opening
        return self.records[iteration - 1].phases if iteration <= len(self) else ("result",)

    def work(self, iteration: int) -> Iteration:
        record = self.records[iteration - 1]
        return self._replay(iteration, record.node, record.ub_before)

    def best(self, iteration: int) -> Improvement | None:
        """The best order at the end of an iteration."""
        known = bisect_right(self.improvements, iteration, key=lambda each: each.iteration)
        return self.improvements[known - 1] if known else None

    @property
    def first(self) -> Node:
        """The root of the tree."""
        return self.records[0].node

    def result(self, iteration: int | None = None) -> Result:
        """Where the search stands after an iteration; by default, the latest."""
        k = iteration or len(self)
        order = (self.best(k) or self.improvements[0]).order
        return result_of(self.instance, self.options, order, self.records[k - 1].closed, k)

    def _keep(self, turn: Turn) -> None:
        work, number = turn.work, len(self) + 1
        node = work.selected.node
        cmax = work.scheduled.schedule.cmax if work.scheduled else None
        if work.checked and work.better_order:
            self.improvements.append(Improvement(number, work.checked.ub, work.better_order))
        bound = turn.closed.open.bound
        bound = self.improvements[-1].ub if bound is None else bound
        if not self.lower_bounds or bound > self.lower_bounds[-1][1]:
            self.lower_bounds.append((number, bound))
        self.solved_at[node] = number
        self.pruned_at.update(dict.fromkeys(turn.pruned.nodes, number))
        self.census.count(turn)
        lb = work.relaxed.lb if work.relaxed else None
        self.records.append(
            Record(
                node=node,
                ub_before=work.selected.ub,
                cmax=cmax,
                lb=lb,
                children=work.children,
                pruned=turn.pruned.nodes,
                closed=turn.closed,
                phases=phases_of(work),
                first_step=self.steps,
            )
        )
