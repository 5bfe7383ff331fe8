"""The wrong answer that each common mistake gives to a question of Practice.

Each function returns pairs of a mistake's name and the answer it leads to, the likeliest first.
Numbers are as the student would type them. `root` is the original data; the rest are the node's.
"""

from collections.abc import Sequence
from dataclasses import replace

from carlier.messages import Message, Terms, say
from carlier.model import Data, Order, Piece, Schedule, schedule_of
from carlier.solver.branching import Trial, after_K, before_K, h_with_c
from carlier.solver.critical_path import Interference, interference
from carlier.solver.events import ChildBounded
from carlier.solver.nodes import Change, changed
from carlier.solver.schrage import preemptive, schrage

Mistakes = list[tuple[str, object]]


def in_order(root: Data, schedule: Schedule) -> Mistakes:
    data = schedule.data
    return [
        ("original", schrage(root).order),
        ("by_release", tuple(sorted(data.jobs, key=lambda j: data.job(j).r))),
        ("positions", tuple(schedule.order.index(j) + 1 for j in data.jobs)),
    ]


def first_slip(data: Data, order: Order) -> Message | None:
    """Where an order first breaks the rule of S. None if S could give it, under some tie rule."""
    left, t = set(order), 0
    for position, j in enumerate(order, 1):
        job = data.job(j)
        t = max(t, min(data.job(i).r for i in left))
        ready = [data.job(i) for i in left if data.job(i).r <= t]
        if job.r > t:
            return say("mistake.unreleased", position=position, job=j, r=job.r, t=t)
        if job.q < max(each.q for each in ready):
            earliest = [each.r <= job.r for each in ready].count(True) == 1
            key = "mistake.earliest" if earliest else "mistake.not_longest"
            return say(key, position=position, job=j, t=t)
        left.remove(j)
        t += job.p
    return None


def in_cmax(root: Data, schedule: Schedule, terms: Terms) -> Mistakes:
    last = schedule.pieces[-1]
    return [
        ("no_tail", last.end),
        ("original", terms.value(schedule_of(root, schedule.order).cmax)),
        ("last_job", terms.value(last.end + schedule.data.job(last.job).q)),
    ]


def in_c(root: Data, schedule: Schedule, a: int, b: int, found: Interference | None) -> Mistakes:
    original = interference(replace(schedule, data=root), a, b)
    on_root: Mistakes = [("original", original and original.c)]
    if not found:
        return on_root
    position = schedule.order.index(found.c) + 1
    first = schedule.order[_first_shorter(schedule, a, found) - 1]
    return [("first_c", first), ("positions", position), *on_root, ("b_for_c", found.K[-1])]


def in_K(schedule: Schedule, a: int, b: int, found: Interference) -> Mistakes:
    return [
        ("c_in_K", frozenset((found.c, *found.K))),
        ("first_c", frozenset(schedule.order[_first_shorter(schedule, a, found) : b])),
        ("positions", frozenset(range(b - len(found.K) + 1, b + 1))),
    ]


def in_lb(root: Data, pieces: Sequence[Piece], found: Interference, terms: Terms) -> Mistakes:
    return [
        ("no_tail", pieces[-1].end),
        ("original", terms.value(preemptive(root))),
        ("h_for_lb", terms.value(found.h)),
    ]


def as_shown(change: Change, terms: Terms) -> int:
    return change.new if change.field == "r" else terms.tail(change.new)


def in_new_value(root: Data, data: Data, found: Interference, side: str, terms: Terms) -> Mistakes:
    rule, other = (before_K, after_K) if side == "A" else (after_K, before_K)
    changes = [
        ("swapped", other(data, found.c, found)),
        ("c_in_K", rule(data, found.c, _measured(data, found, (found.c, *found.K)))),
        ("original", rule(root, found.c, _measured(root, found, found.K))),
    ]
    return [(name, as_shown(change, terms)) for name, change in changes]


def in_bound(
    root: Data, data: Data, found: Interference, lb: int, side: str, terms: Terms
) -> Mistakes:
    rule, other = (before_K, after_K) if side == "A" else (after_K, before_K)

    def bound(data: Data, found: Interference, change: Change) -> int:
        return terms.value(max(lb, found.h, h_with_c(data, found, change)))

    original = _measured(root, found, found.K)
    return [
        ("swapped", bound(data, found, other(data, found.c, found))),
        ("original", bound(root, original, rule(root, found.c, original))),
        ("no_max", terms.value(h_with_c(data, found, rule(data, found.c, found)))),
    ]


def in_child_lb(
    root: Data, data: Data, found: Interference, child: ChildBounded, terms: Terms
) -> Mistakes:
    wrong_data = [
        ("unchanged", data),
        ("not_restored", changed(data, [after_K(data, found.c, found), child.change])),
        ("original", changed(root, [child.change])),
    ]
    bounds = [(name, terms.value(preemptive(each))) for name, each in wrong_data]
    return [("no_tail", child.pieces[-1].end), *bounds]


def in_calling(bound: int, ub: int, ub_then: int) -> Mistakes:
    return [
        ("stale_ub", "yes" if bound < ub_then else "no"),
        ("strict", "no" if bound > ub else "yes"),
    ]


def in_L(root: Data, data: Data, found: Interference, ub: int) -> Mistakes:
    def longer(than: int, but: Sequence[int]) -> frozenset[int]:
        return frozenset(j for j in data.jobs if data.job(j).p > than and j not in but)

    return [
        ("c_in_K", longer(ub - found.h, (found.c, *found.K))),
        ("K_in_L", longer(ub - found.h, ())),
        ("original", longer(ub - root.h(found.K), found.K)),
    ]


def in_trial(trial: Trial, ub: int) -> Mistakes:
    return [
        ("strict", verdict(trial.if_first > ub, trial.if_last > ub)),
        ("tests_swapped", verdict(trial.if_last >= ub, trial.if_first >= ub)),
    ]


VERDICTS = ("neither", "after", "before", "both")


def verdict(after: bool, before: bool) -> str:
    if after:
        return "both" if before else "after"
    return "before" if before else "neither"


def _first_shorter(schedule: Schedule, a: int, found: Interference) -> int:
    """The position of the first job on the path whose tail is shorter than q(K)."""
    positions = range(a, len(schedule.order) + 1)
    return next(k for k in positions if schedule.data.job(schedule.order[k - 1]).q < found.q)


def _measured(data: Data, found: Interference, jobs: Order) -> Interference:
    return Interference(found.c, jobs, *data.block(jobs))
