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
import re, sys, time, carlier
start = time.perf_counter()
try:
    outcome = carlier.read(sys.argv[1])[0].n
except carlier.CarlierError:
    outcome = "refused"
peak = re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]
print(time.perf_counter() - start, int(peak) / 1024, outcome)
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


# How a line starts, and what it then repeats.
LONG_LINES = [
    ("", "12 "),
    ("", "1,2;"),
    ("", "123456789012 "),
    ("", "word"),
    ("", "long_words_here "),
    ("jobs = [", "(10, 20, 30), "),
    ("jobs = [", "(123456789012, 123456789012, 123456789012), "),
    ("[", '{"r": 1, "p": 2, "q": 3}, '),
    ("r = ", "123456789012, "),
    ("", "1&2&3\\\\"),
]


def write_workbook(path: Path, jobs: Jobs) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["job", "name", "r", "p", "q"])
    for j, job in enumerate(jobs, 1):
        sheet.append([j, f"part {j}", *job])
    book.save(path)


def read_afresh(path: Path) -> tuple[float, float, str]:
    """In a new process: the time, the peak memory in MB, and the number of jobs or "refused"."""
    command = [sys.executable, "-c", _TIMED, str(path)]
    printed = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    took, megabytes, outcome = printed.stdout.split()
    return float(took), float(megabytes), outcome


def one_long_line() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for start, piece in LONG_LINES:
            path = Path(folder, "line.txt")
            path.write_text(start + piece * (10_000_000 // len(piece)))
            took, megabytes, outcome = read_afresh(path)
            claim = f"10 MB of {start + piece!r}: {outcome} in {took:.1f} s and {megabytes:.0f} MB"
            target(f"{claim} (at most 2 s and 300 MB)", took <= 2 and megabytes <= 300)


def workbooks(jobs: Jobs) -> None:
    with tempfile.TemporaryDirectory() as folder:
        full, over = Path(folder, "full.xlsx"), Path(folder, "over.xlsx")
        write_workbook(full, jobs)
        write_workbook(over, [*jobs, jobs[0]])
        took, _, outcome = read_afresh(full)
        claim = f"a workbook of {len(jobs):,} named jobs: {took:.2f} s"
        target(f"{claim} (under 5)", took < 5 and outcome == str(len(jobs)))
        took, _, outcome = read_afresh(over)
        claim = f"one job more is refused in {took:.2f} s (under 1.5)"
        target(claim, took < 1.5 and outcome == "refused")


def _seconds_each(content: bytes, times: int) -> float:
    return seconds(lambda: [read_bytes(content) for _ in range(times)], 1) / times


def main() -> None:
    instance = carlier_1982(MAX_JOBS, 1)
    jobs = list(zip(instance.r, instance.p, instance.q))
    workbooks(jobs)
    one_long_line()
    for name, write in FORMS.items():
        small, large = (write(part).encode() for part in (jobs[: len(jobs) // 10], jobs))
        same = read_bytes(large)[0].instance.q == instance.q
        # Ten small readings take as long as a large one, so a busy moment hits both alike.
        rounds = [(_seconds_each(small, 10), _seconds_each(large, 1)) for _ in range(3)]
        short, long = map(min, zip(*rounds))
        claim = f"{name}: {long:.2f} s, {long / short:.0f} times a tenth of the jobs (at most 12)"
        target(claim, same and long <= 12 * short)
