"""What `carlier test` adds to the time that the program under test takes anyway."""

import statistics
import subprocess
import sys
import tempfile
import zlib
from itertools import islice
from pathlib import Path

from benchmarks.measure import seconds, target
from carlier.practice.program_testing.cases import cases
from carlier.practice.program_testing.find_counterexample import CASES
from carlier.practice.program_testing.program import text_of
from carlier.practice.program_testing.setup_check import SETUP_CASES
from carlier.solver.exact import solve

# It is right and does no work: the answers are in it.
TRIVIAL = "import sys, zlib\nprint({answers}[zlib.crc32(sys.stdin.read().encode())])\n"


def main() -> None:
    command = (sys.executable, "trivial.py")
    texts = {text_of(data): data for data in (*SETUP_CASES, *islice(cases(1), CASES))}
    answers = {zlib.crc32(text.encode()): solve(data).cmax for text, data in texts.items()}
    inputs = [text_of(data).encode() for data in islice(cases(1), CASES)]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "trivial.py").write_text(TRIVIAL.format(answers=answers))

        def alone() -> None:
            for text in inputs:
                subprocess.run(command, input=text, cwd=folder, capture_output=True, check=True)

        def tested() -> None:
            ours = [sys.executable, "-m", "carlier", "test", "--", *command]
            subprocess.run(ours, cwd=folder, capture_output=True, check=True)

        turns = [(seconds(alone, 1), seconds(tested, 1)) for _ in range(5)]
    theirs, ours = map(statistics.median, zip(*turns))
    claim = f"{CASES} cases: {theirs:.2f} s alone, {ours:.2f} s under test, start-up included"
    target(f"{claim}: {ours / theirs - 1:.0%} more (at most 25%)", ours <= 1.25 * theirs)
