"""Compares a student's order of the jobs with an optimal one."""

from dataclasses import dataclass

from carlier.messages import Message, Objective, Terms, say
from carlier.model import CarlierError, Instance, Order, Progress, Schedule, schedule_of, unreported
from carlier.practice import typed_answers
from carlier.solver.exact import TIME_LIMIT, solve_within


@dataclass(frozen=True)
class Check:
    instance: Instance
    given: Schedule
    best: Schedule
    lower_bound: int
    claim: int | None  # a Cmax that came with the order
    counting: Message | None  # how the order's numbers were understood, if that needs saying

    @property
    def optimum(self) -> int | None:
        """None if the time ran out before it was proved."""
        return self.best.cmax if self.lower_bound == self.best.cmax else None

    @property
    def optimal(self) -> bool:
        return self.given.cmax == self.lower_bound

    @property
    def verdict(self) -> list[Message]:
        cmax, best = self.given.cmax, self.best.cmax
        key = "optimal" if self.optimal else "unproved" if self.optimum is None else "longer"
        values = {"cmax": Objective(cmax), "best": Objective(best), "gap": cmax - best}
        said = [say(f"check.{key}", **values, lb=Objective(self.lower_bound))]
        if self.claim is not None:
            is_right = self.claim == Terms(self.instance.max_due).value(cmax)
            key = "check.claim_right" if is_right else "check.claim_wrong"
            said.append(say(key, value=self.claim))
        if self.counting:
            said.append(self.counting)
        return said


def check(
    instance: Instance, text: str, time_limit: float = TIME_LIMIT, progress: Progress = unreported
) -> Check:
    order, claim, counting = _order_in(text, instance)
    given = schedule_of(instance, order)
    result, _ = solve_within(instance, time_limit, progress)
    best = given if given.cmax < result.cmax else schedule_of(instance, result.order)
    return Check(instance, given, best, result.lower_bound, claim, counting)


def _order_in(text: str, instance: Instance) -> tuple[Order, int | None, Message | None]:
    """The file's own names and ids come first. Failing them, numbers count its rows."""
    if not instance.has_own_labels:
        order, claim, from_zero = _by_place(text, instance.n)
        return order, claim, say("check.from_zero") if from_zero else None
    try:
        order, claim = typed_answers.named_order(text, instance.names)
    except CarlierError as by_name:
        try:
            order, claim, _ = _by_place(text, instance.n)
        except CarlierError as by_place:
            has_ids = any(map(str.isdigit, instance.names))
            meant_as_places = by_place.message.key == "error.order" and not has_ids
            raise by_place if meant_as_places else by_name from None
        return order, claim, say("check.by_place")
    return order, claim, None


def _by_place(text: str, n: int) -> tuple[Order, int | None, bool]:
    """The order, the claim, and whether the jobs were counted from 0."""
    jobs, claim = typed_answers.jobs(text, n), None
    if len(jobs) == n + 1 and max(jobs[0], jobs[-1]) > n:  # programs print Cmax first or last
        claim = jobs.pop(0 if jobs[0] > n else -1)
    return typed_answers.as_order(jobs, n), claim, 0 in jobs
