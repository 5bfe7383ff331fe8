"""carlier.solve beside OR-Tools CP-SAT on the course instances and on others; and at scale."""

import csv
import math
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

from ortools.sat.python import cp_model

import carlier
from benchmarks.families import FAMILIES
from benchmarks.measure import COURSE_FILES, baseline, course, seconds, target
from carlier import Instance
from carlier.instances.generators import carlier_1982
from tests.app_server import ROOT

SPREADS, SEEDS = range(10, 26), (1, 2, 3)
FRESH_SEEDS = (2701, 2702, 2703)  # the solver was tuned on others
LIMIT = 5  # seconds, for each solver on an instance of a family
# Run in a process of its own, so that the peak is the solver's and not CP-SAT's. Linux only.
PEAK = """
import re, sys, carlier
from carlier.instances.generators import carlier_1982
for spread in range(10, 26):
    carlier.solve(carlier_1982(int(sys.argv[1]), 1, spread=spread))
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


HARD_PEAK = """
import random, re, carlier
from benchmarks.families import long_and_urgent
assert not carlier.solve(long_and_urgent(120, random.Random(1))).optimal
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""
TIMED = """
import pathlib, sys, time, warnings, carlier
from carlier.instances.generators import carlier_1982
warnings.simplefilter("ignore")
files = [path for path in pathlib.Path(sys.argv[1]).glob("*/*") if "not-" not in path.parent.name]
course = [each for path in files for each in carlier.read(path)]
for instances in (course, [carlier_1982(10_000, 1, spread=s) for s in range(10, 26)]):
    start = time.process_time()
    assert all(carlier.solve(each).optimal for each in instances)
    print(time.process_time() - start)
"""


def cp_sat(instance: Instance, workers: int = 2, limit: float = 60) -> int | None:
    """The optimum, if it was proved in time."""
    model = cp_model.CpModel()
    horizon = max(instance.r) + sum(instance.p) + max(instance.q)
    cmax = model.new_int_var(0, horizon, "cmax")
    intervals = []
    for r, p, q in zip(instance.r, instance.p, instance.q):
        start = model.new_int_var(r, horizon - p - q, "")
        intervals.append(model.new_fixed_size_interval_var(start, p, ""))
        model.add(cmax >= start + p + q)
    model.add_no_overlap(intervals)
    model.minimize(cmax)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.max_time_in_seconds = limit
    return solver.value(cmax) if solver.solve(model) == cp_model.OPTIMAL else None


def course_instances() -> None:
    course("count/SCHRAGE1.DAT")  # stops with a message if the files are not there
    with (COURSE_FILES / "expected.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    ratios, proved = {}, 0
    for row in rows:
        instance, optimum = course(row["file"], row["instance"]), int(row["optimum"])
        result = carlier.solve(instance)
        if result.optimal and result.cmax == optimum:
            proved += 1
        if (key := (instance.r, instance.p, instance.q)) not in ratios:
            mine = seconds(partial(carlier.solve, instance), 3)
            assert cp_sat(instance) == optimum
            theirs = seconds(partial(cp_sat, instance), 3)
            ratios[key] = theirs / mine
            name = f"{row['file']} {row['instance']}"
            print(
                f"{name:34} n={instance.n:<5}{1000 * mine:7.1f} ms  CP-SAT {1000 * theirs:7.1f} ms"
            )
    mean, least = statistics.geometric_mean(ratios.values()), min(ratios.values())
    target(f"{proved} of {len(rows)} optima proved", proved == len(rows))
    target(f"{mean:.0f} times faster on {len(ratios)} distinct instances (at least 6)", mean >= 6)
    target(f"slower on none: at least {least:.1f} times faster", least >= 1)


def ours(instance: Instance) -> int | None:
    result = carlier.solve(instance, time_limit=LIMIT)
    return result.cmax if result.optimal else None


def timed(prove: Callable[[], int | None]) -> tuple[int | None, float]:
    start = time.perf_counter()
    optimum = prove()
    return optimum, math.inf if optimum is None else time.perf_counter() - start


def family(name: str, n: int) -> None:
    """CP-SAT gets a second try with 8 workers, which brings in more of its strategies."""
    ours_took, theirs_took = [], []
    for seed in FRESH_SEEDS:
        instance = FAMILIES[name](n, random.Random(seed))
        mine, theirs = timed(partial(ours, instance)), timed(partial(cp_sat, instance, 2, LIMIT))
        if theirs[0] is None:
            theirs = timed(partial(cp_sat, instance, 8, LIMIT))
        assert None in (mine[0], theirs[0]) or mine[0] == theirs[0]
        ours_took.append(mine[1])
        theirs_took.append(theirs[1])
    pairs = list(zip(ours_took, theirs_took))
    ratio = statistics.geometric_mean(min(b, LIMIT) / min(a, LIMIT) for a, b in pairs)
    listed = ", ".join(f"{1000 * a:.0f}/{1000 * b:.0f}" for a, b in pairs)
    claim = f"{name}, n = {n}: {ratio:.1f} times faster; ms, ours/CP-SAT (inf: no proof): {listed}"
    if name.startswith(("packing", "odd gap")):
        target(claim, all(a <= min(2, b) for a, b in pairs))
    else:
        target(claim, ratio > 1)


def random_family(n: int) -> None:
    times, proved = [], 0
    for instance in (carlier_1982(n, seed, spread=s) for s in SPREADS for seed in SEEDS):
        start = time.perf_counter()
        if carlier.solve(instance).optimal:
            proved += 1
        times.append(1000 * (time.perf_counter() - start))
    peak = int(subprocess.check_output([sys.executable, "-c", PEAK, str(n)])) / 1024
    median = statistics.median(times)
    target(
        f"n = {n}: {proved} of {len(times)} proved, median {median:.1f} ms, "
        f"worst {max(times):.0f} ms, peak {peak:.0f} MB (under 2 s and 300 MB)",
        proved == len(times) and median < 2000 and peak < 300,
    )


def against_the_baseline() -> None:
    """The course's instances, and 10,000 random jobs: the quickest of three, taken turn about."""
    if not (home := baseline()):
        return
    command = [sys.executable, "-c", TIMED, str(COURSE_FILES)]
    runs = [subprocess.check_output(command, cwd=each).split() for each in [ROOT, home] * 3]
    for k, what in enumerate(("the course's instances", "10,000 random jobs")):
        mine, theirs = (min(float(run[k]) for run in runs[side::2]) for side in (0, 1))
        claim = f"{what}: {1000 * mine:.0f} ms, the baseline {1000 * theirs:.0f} ms"
        target(f"{claim} (at most a tenth more)", mine <= 1.1 * theirs)


def memory_on_a_hard_instance() -> None:
    peak = int(subprocess.check_output([sys.executable, "-c", HARD_PEAK], cwd=ROOT)) / 1024
    target(f"an instance that is not proved in a minute: {peak:.0f} MB (under 300)", peak < 300)


def main() -> None:
    against_the_baseline()
    memory_on_a_hard_instance()
    course_instances()
    for name in FAMILIES:
        for n in (30, 60) if name.startswith(("packing", "odd gap")) else (50,):
            family(name, n)
    for n in (100, 1000, 10_000):
        random_family(n)
