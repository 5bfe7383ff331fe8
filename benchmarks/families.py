"""Kinds of instance that are hard for one solver or another."""

import random
from collections.abc import Callable
from functools import partial
from itertools import accumulate

from carlier import Instance


def packing(n: int, chance: random.Random, fixed: int) -> Instance:
    """Free jobs that exactly fill the gaps around some unit jobs, which are fixed in time."""
    p = [chance.randint(1, 100) for _ in range(n - fixed)]
    gaps = [sum(p[k :: fixed + 1]) for k in range(fixed + 1)]
    *starts, end = (total - 1 for total in accumulate(gap + 1 for gap in gaps))
    chance.shuffle(p)
    free = [0] * len(p)
    return Instance([*free, *starts], [*p, *[1] * fixed], [*free, *(end - t - 1 for t in starts)])


def odd_gap(n: int, chance: random.Random) -> Instance:
    """Jobs of even length, around a unit job that is fixed at an odd time."""
    p = [2 * chance.randint(1, 50) for _ in range(n - 1)]
    start, free = sum(p) // 2 | 1, [0] * len(p)
    return Instance([*free, start], [*p, 1], [*free, sum(p) - start])


def windows(n: int, chance: random.Random) -> Instance:
    """A schedule with no idle time, hidden by widening each job's window by a few jobs' length."""
    p = [chance.randint(1, 100) for _ in range(n)]
    ends = list(accumulate(p))
    r = [max(0, end - length - chance.randint(0, 300)) for end, length in zip(ends, p)]
    return Instance(r, p, [max(0, ends[-1] - end - chance.randint(0, 300)) for end in ends])


def long_and_urgent(n: int, chance: random.Random) -> Instance:
    """Half are long jobs that can wait, and half are short ones that must start almost at once."""
    long = [chance.randint(30, 100) for _ in range(n // 2)]
    short = [chance.randint(1, 10) for _ in range(n - len(long))]
    work = sum(long) + sum(short)
    r = [chance.randint(0, work - 50) for _ in short]
    q = [work - each - chance.randint(10, 50) for each in r]
    return Instance([0] * len(long) + r, long + short, [0] * len(long) + q)


FAMILIES: dict[str, Callable[[int, random.Random], Instance]] = {
    **{f"packing, {k} fixed": partial(packing, fixed=k) for k in (2, 4, 6)},
    "odd gap": odd_gap,
    "windows": windows,
    "long and urgent": long_and_urgent,
}
