"""Timing, targets, and the course files."""

import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

from carlier import Instance
from carlier.instances.reading import pick, read_file
from tests.app_server import ROOT

COURSE_FILES = ROOT.parent / "shared" / "course-files"
missed: list[str] = []


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def target(claim: str, holds: bool) -> None:
    print(f"{'ok    ' if holds else 'MISSED'} {claim}", flush=True)
    if not holds:
        missed.append(claim)


def baseline() -> Path | None:
    """A checkout of the last release to compare with, if CARLIER_BASELINE names one."""
    return Path(home) if (home := os.environ.get("CARLIER_BASELINE")) else None


def course(file: str, name: str = "-") -> Instance:
    if not COURSE_FILES.is_dir():
        sys.exit("This benchmark needs the course files in ../shared/course-files.")
    return pick(read_file(COURSE_FILES / file), None if name == "-" else name).instance


def hard_instance() -> Instance:
    """Fifty jobs on which the textbook's algorithm does not end."""
    return course("labelled/carl.data.txt", "data.002")
