"""Reading large input: a workbook at the limit and over it, and each form at two sizes."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import openpyxl

from benchmarks.measure import seconds, target
from carlier.instances.generators import carlier_1982
from carlier.instances.reading import read_bytes
from carlier.model import MAX_JOBS
from tests.app_server import ROOT

Jobs = Sequence[tuple[int, int, int]]

_TIMED = """
import sys, time, carlier
start = time.perf_counter()
try:
    outcome = carlier.read(sys.argv[1])[0].n
except carlier.CarlierError:
    outcome = "refused"
print(time.perf_counter() - start, outcome)
"""


def _lines(pattern: str, jobs: Jobs) -> str:
    return "".join(pattern.format(*job) for job in jobs)


def _sideways(pattern: str, separator: str, jobs: Jobs) -> str:
    values = (separator.join(map(str, column)) for column in zip(*jobs))
    return "".join(pattern.format(name, each) for name, each in zip("rpq", values))


FORMS: dict[str, Callable[[Jobs], str]] = {
    "rows": partial(_lines, "{} {} {}\n"),
    "CSV": lambda jobs: "name,r,p,q\n" + _lines("part,{},{},{}\n", jobs),
    "three long lines": partial(_sideways, "{}: {}\n", ", "),
    "Python lists": partial(_sideways, "{} = [{}]\n", ", "),
    "tuples on one line": lambda jobs: f"jobs = {list(jobs)}",
    "JSON records": lambda jobs: json.dumps([dict(zip("rpq", job)) for job in jobs]),
    "LaTeX on one line": lambda jobs: "r & p & q \\\\ " + _lines("{} & {} & {} \\\\ ", jobs),
    "Markdown": lambda jobs: "| r | p | q |\n" + _lines("| {} | {} | {} |\n", jobs),
}


def write_workbook(path: Path, jobs: Jobs) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["job", "name", "r", "p", "q"])
    for j, job in enumerate(jobs, 1):
        sheet.append([j, f"part {j}", *job])
    book.save(path)


def read_afresh(path: Path, checkout: Path) -> tuple[float, str]:
    """The time in a new process, and the number of jobs or "refused"."""
    command = [sys.executable, "-c", _TIMED, str(path)]
    printed = subprocess.run(command, cwd=checkout, capture_output=True, text=True, check=True)
    took, outcome = printed.stdout.split()
    return float(took), outcome


def workbooks(jobs: Jobs) -> None:
    with tempfile.TemporaryDirectory() as folder:
        full, over = Path(folder, "full.xlsx"), Path(folder, "over.xlsx")
        write_workbook(full, jobs)
        write_workbook(over, [*jobs, jobs[0]])
        took, outcome = read_afresh(full, ROOT)
        claim = f"a workbook of {len(jobs):,} named jobs: {took:.2f} s"
        target(f"{claim} (under 5)", took < 5 and outcome == str(len(jobs)))
        took, outcome = read_afresh(over, ROOT)
        claim = f"one job more is refused in {took:.2f} s (under 1.5)"
        target(claim, took < 1.5 and outcome == "refused")


def main() -> None:
    instance = carlier_1982(MAX_JOBS, 1)
    jobs = list(zip(instance.r, instance.p, instance.q))
    workbooks(jobs)
    for name, write in FORMS.items():
        small, large = (write(part).encode() for part in (jobs[: len(jobs) // 10], jobs))
        same = read_bytes(large)[0].instance.q == instance.q
        short, long = (seconds(partial(read_bytes, each), 3) for each in (small, large))
        claim = f"{name}: {long:.2f} s, {long / short:.0f} times a tenth of the jobs (under 30)"
        target(claim, same and long < 30 * short)
