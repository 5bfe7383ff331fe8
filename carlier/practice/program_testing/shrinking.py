"""Making a failing instance smaller, until no job can go and no number can fall."""

from collections.abc import Callable, Iterator

from carlier.model import Data
from carlier.model.instance import Job
from carlier.practice.program_testing.cases import data_of

_LEAST = Job(r=0, p=1, q=0)


def shrunk(data: Data, fails: Callable[[Data], bool]) -> Data:
    """
    >>> shrunk(Data(r=(5, 9, 4), p=(7, 3, 8), q=(2, 6, 1)), lambda data: sum(data.r) > 10)
    Data(r=(8, 3), p=(1, 1), q=(0, 0))
    """
    passed: set[Data] = set()
    while True:
        jobs = [data.job(j) for j in data.jobs]
        for smaller in map(data_of, _smaller(jobs)):
            if smaller != data and smaller not in passed:
                if fails(smaller):
                    data = smaller
                    break
                passed.add(smaller)
        else:
            return data


def _smaller(jobs: list[Job]) -> Iterator[list[Job]]:
    """The boldest first, since each costs a run of the program."""
    for k in range(len(jobs) if len(jobs) > 1 else 0):
        yield jobs[:k] + jobs[k + 1 :]
    # Numbers that hold each other up can fall only together.
    yield [Job(r // 2, max(1, p // 2), q // 2) for r, p, q in jobs]
    yield [Job(r * 3 // 4, max(1, p * 3 // 4), q * 3 // 4) for r, p, q in jobs]
    for field in Job._fields:
        floor = getattr(_LEAST, field)
        spare = min(getattr(job, field) for job in jobs) - floor
        for by in (spare, 1):
            yield [job._replace(**{field: max(floor, getattr(job, field) - by)}) for job in jobs]
    for values in (_boldly, range):
        for k, job in enumerate(jobs):
            for field, floor, value in zip(Job._fields, _LEAST, job):
                for lower in values(floor, value):
                    one = job._replace(**{field: lower})
                    if jobs.count(job) > 1:  # equal jobs may have to stay equal
                        yield [one if each == job else each for each in jobs]
                    yield [*jobs[:k], one, *jobs[k + 1 :]]


def _boldly(floor: int, value: int) -> list[int]:
    return [floor, (floor + value) // 2] if value > floor else []
