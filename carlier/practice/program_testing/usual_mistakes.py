"""The labs' programs, each with one of the usual mistakes, to compare with a student's answers.

They are written as students write them, with lists that are changed in place.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import accumulate

from carlier.model import Data

MISTAKES = {
    "schrage": ("strict_release", "one_at_a_time", "shortest_tail", "interrupts"),
    "preemptive": ("job_0_running", "no_interruptions"),
    "optimum": (
        *("never_branches", "c_at_0", "stops_early", "no_a", "no_b", "ub_by_value"),
        *("r_not_restored", "q_not_restored", "none_restored", "wrong_job", "twins"),
        *("last_value", "prints_bound", "same_child", "c_in_k", "first_c", "bound_by_s"),
        *("strict_release", "job_0_running"),
    ),
}
_MOST_CALLS = 250  # past this, the program is taken to run for ever


def matching(answers: Mapping[Data, float | None], expect: str) -> list[str]:
    """The mistakes that give all these answers, each under some tie rule. None is no answer."""

    def gives(mistake: str, data: Data, got: float | None) -> bool:
        programs = (_Program(mistake, ties, b) for ties in (-1, 1) for b in (-1, 0))
        return any(program.answer(data, expect) == got for program in programs)

    return [x for x in MISTAKES[expect] if all(gives(x, *answer) for answer in answers.items())]


@dataclass(eq=False)
class _Job:
    r: int
    p: int
    q: int
    number: int


class _Stopped(Exception):
    pass


@dataclass
class _Program:
    mistake: str
    ties: int  # 1 if the highest number wins a tie in S, and -1 if the lowest
    which_b: int  # -1 for the last job that reaches Cmax, 0 for the first
    ub: float = math.inf
    last: float = 0
    calls: int = 0

    def answer(self, data: Data, expect: str) -> float | None:
        jobs = [_Job(*data.job(j), j) for j in data.jobs]
        is_preemptive = expect == "preemptive" and self.mistake != "no_interruptions"
        if is_preemptive or self.mistake in ("interrupts", "prints_bound"):
            return self.preemptive(jobs)
        if expect != "optimum" or self.mistake == "never_branches":
            return self.schrage(jobs)[1]
        try:
            self.carlier(jobs, data)
        except _Stopped:
            return None if self.calls > _MOST_CALLS else self.ub
        return self.last if self.mistake == "last_value" else self.ub

    def schrage(self, jobs: list[_Job]) -> tuple[list[_Job], int]:
        later, t, cmax = sorted(jobs, key=lambda job: job.r), 0, 0
        ready: list[_Job] = []
        order = []
        while later or ready:
            released = [job for job in later if job.r + (self.mistake == "strict_release") <= t]
            if not released and not ready:
                t = max(t, later[0].r)
                released = [job for job in later if job.r <= t]
            released = released[:1] if self.mistake == "one_at_a_time" else released
            ready, later = ready + released, later[len(released) :]
            sign = -1 if self.mistake == "shortest_tail" else 1
            job = max(ready, key=lambda job: (sign * job.q, self.ties * job.number))
            ready.remove(job)
            order.append(job)
            t += job.p
            cmax = max(cmax, t + job.q)
        return order, cmax

    def preemptive(self, jobs: list[_Job]) -> int:
        later, t, cmax = [replace(job) for job in jobs], 0, 0
        running = later[0] if self.mistake == "job_0_running" else None
        later.sort(key=lambda job: job.r)
        ready: list[_Job] = []
        while later or ready:
            while later and later[0].r <= t:
                ready.append(job := later.pop(0))
                if running and job.q > running.q:
                    running.p, t = t - job.r, job.r
                    ready += [running] * (running.p > 0)
            if not ready:
                t = later[0].r
                continue
            running = max(ready, key=lambda job: (job.q, self.ties * job.number))
            ready.remove(running)
            t += running.p
            cmax = max(cmax, t + running.q)
        return cmax

    def carlier(self, jobs: list[_Job], original: Data) -> None:
        self.calls += 1
        if self.calls > _MOST_CALLS:
            raise _Stopped
        order, self.last = self.schrage(jobs)
        if self.mistake == "wrong_job":
            jobs[:] = order
        self.ub = own_ub = min(self.ub, self.last)
        c, b = self.c_and_b(order)
        if c is None and self.mistake == "stops_early":
            raise _Stopped
        if c is None or (c == 0 and self.mistake == "c_at_0"):
            return
        job, K = order[c], order[c + (self.mistake != "c_in_k") : b + 1]
        if self.mistake == "twins":
            job = next(j for j in jobs if original.job(j.number) == original.job(job.number))
        for field in {"no_a": "r", "no_b": "q"}.get(self.mistake, "rq"):
            old = getattr(job, field)
            setattr(job, field, max(old, min(getattr(j, field) for j in K) + sum(j.p for j in K)))
            bound = self.schrage(jobs)[1] if self.mistake == "bound_by_s" else self.preemptive(jobs)
            if bound < self.ub:
                self.carlier(jobs, original)
            if self.mistake == "ub_by_value":
                self.ub = own_ub
            if self.mistake not in (f"{field}_not_restored", "none_restored"):
                setattr(jobs[c] if self.mistake == "wrong_job" else job, field, old)

    def c_and_b(self, order: list[_Job]) -> tuple[int | None, int]:
        """Their places in the order."""
        ends = list(accumulate(order, lambda t, job: max(t, job.r) + job.p, initial=0))[1:]
        reached = [end + job.q for end, job in zip(ends, order)]
        a = b = [k for k, value in enumerate(reached) if value == max(reached)][self.which_b]
        while a and ends[a - 1] == ends[a] - order[a].p:
            a -= 1
        less = [k for k in range(a, b) if order[k].q < order[b].q + (self.mistake == "same_child")]
        return (less[0 if self.mistake == "first_c" else -1] if less else None), b
