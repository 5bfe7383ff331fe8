"""What many tests share: independent truth, random cases, and things from outside the project."""

import csv
import os
import random
import shutil
from functools import cache
from pathlib import Path

import pytest

import carlier
from carlier.instances.reading import pick, read_file
from carlier.run.steps import Step, steps_between

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = ROOT / "tests" / "reference"
AWKWARD_NAMES = ["<b>x</b>", "$a_1$ & 50%", "\\input{x}", "=1+1", "Żółć"]


def missing(what):
    """On a user's machine the test is skipped. In CI it fails."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not on this machine")


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or missing(names[0])


def shared(path):
    found = ROOT.parent / "shared" / path
    return found if found.exists() else missing(f"../shared/{path}")


def course(file, name="-"):
    return pick(read_file(shared(f"course-files/{file}")), None if name == "-" else name).instance


def expected_rows():
    with shared("course-files/expected.tsv").open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def cmax_of(instance, order):
    assert sorted(order) == list(range(1, instance.n + 1))
    t = cmax = 0
    for j in order:
        t = max(t, instance.r[j - 1]) + instance.p[j - 1]
        cmax = max(cmax, t + instance.q[j - 1])
    return cmax


@cache
def brute_force(data, prefix=()):
    """The least Cmax over every order that begins with the prefix."""

    @cache
    def least_cmax(left, t):
        """Of the jobs that are left, on a machine that is free from time t."""
        position, results = data.n - len(left), []
        for j in prefix[position : position + 1] or left:
            end = max(t, data.r[j - 1]) + data.p[j - 1]
            results.append(max(end + data.q[j - 1], least_cmax(left - {j}, end)))
        return min(results, default=0)

    return least_cmax(frozenset(range(1, data.n + 1)), 0)


def random_instances(seed, count, sizes=range(1, 7), scales=(1, 3, 9, 40)):
    """Small scales give heavy ties and zeros."""
    chance = random.Random(seed)
    for _ in range(count):
        n, scale = chance.choice(sizes), chance.choice(scales)
        spread = max(1, scale * n // 2)
        yield carlier.Instance(
            *([chance.randint(0, high) for _ in range(n)] for high in (spread, scale, spread))
        )


def partition(n):
    """Even jobs around an odd gap: the tree about doubles with each job."""
    p = [2 * k for k in range(1, n)]
    half = sum(p) // 2 | 1
    return carlier.Instance([0] * len(p) + [half], [*p, 1], [0] * len(p) + [sum(p) - half])


def awkward_instance():
    """Its names are markup in one format or another."""
    base = carlier.sample("backtrack")
    return carlier.Instance(base.r, base.p, base.q, name="<i>&</i>", names=AWKWARD_NAMES)


def every_step(run, most=12, decisions=False):
    run.reach(most)
    last = len(run) + 1 if run.finished and len(run) <= most else most
    for step in steps_between(run, 0, last):
        if decisions:
            yield from (Step(run, step.iteration, step.phase, k + 1) for k in range(step.decisions))
        yield step
