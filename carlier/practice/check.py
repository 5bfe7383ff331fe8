"""Is the order that my own program printed optimal?"""

from dataclasses import dataclass

from carlier.messages import Message, say
from carlier.model import Instance, Schedule, schedule_of
from carlier.practice import typed
from carlier.solver.exact import TIME_LIMIT, solve


@dataclass(frozen=True)
class Check:
    given: Schedule
    best: Schedule
    lower_bound: int
    from_zero: bool
    claim: int | None  # a Cmax that came with the order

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
        said = say(f"check.{key}", cmax=cmax, best=best, gap=cmax - best, lb=self.lower_bound)
        claim = say(
            "check.claim_right" if self.claim == cmax else "check.claim_wrong", value=self.claim
        )
        return (
            [said] + [claim] * (self.claim is not None) + [say("check.from_zero")] * self.from_zero
        )


def check(instance: Instance, text: str, time_limit: float = TIME_LIMIT) -> Check:
    jobs, claim = _without_claim(typed.jobs(text, instance.n), instance.n)
    given = schedule_of(instance, typed.as_order(jobs, instance.n))
    result = solve(instance, time_limit=time_limit)
    best = given if given.cmax < result.cmax else schedule_of(instance, result.order)
    return Check(given, best, result.lower_bound, 0 in jobs, claim)


def _without_claim(numbers: list[int], n: int) -> tuple[list[int], int | None]:
    """Programs often print Cmax before the order, or after it."""
    if len(numbers) == n + 1 and numbers[0] > n:
        return numbers[1:], numbers[0]
    if len(numbers) == n + 1 and numbers[-1] > n:
        return numbers[:-1], numbers[-1]
    return numbers, None
