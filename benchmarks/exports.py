"""Exports, warm: one figure beside Plotly's Kaleido, the deck, and the worksheets."""

import os
import shlex
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import kaleido

import carlier
from benchmarks.measure import COURSE_FILES, baseline, seconds, target
from carlier.render.to_plotly import to_plotly
from tests import app_server


def ours(extension: str) -> bytes:
    return carlier.figure(carlier.sample()).content(extension)


def deck(extension: str) -> bytes:
    return carlier.walkthrough(carlier.sample()).content(extension)


def keep_kaleido_offline(folder: Path) -> None:
    """By default its browser calls home."""
    browser = folder / "browser"
    command = shlex.join([app_server.chromium_path() or "", *app_server.QUIET])
    browser.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
    browser.chmod(0o755)
    os.environ["BROWSER_PATH"] = str(browser)


def figures() -> None:
    """Kaleido's browser is started once and kept running."""
    figure = to_plotly(carlier.figure(carlier.sample()).scene)
    with tempfile.TemporaryDirectory() as folder:
        keep_kaleido_offline(Path(folder))
        kaleido.start_sync_server(mathjax=False, silence_warnings=True)
        for extension in ("svg", "pdf", "png"):
            options = {"format": extension, "scale": 300 / 72 if extension == "png" else 1}
            options |= {side: figure["layout"][side] for side in ("width", "height")}
            calls = (partial(ours, extension), partial(kaleido.calc_fig_sync, figure, options))
            for call in calls:
                call()
            mine, theirs = (seconds(call, 9) for call in calls)
            least = 1 if extension == "png" else 3
            claim = f"{extension}: {1000 * mine:.0f} ms, Kaleido {1000 * theirs:.0f} ms"
            target(
                f"{claim}, {theirs / mine:.1f} times faster (at least {least})",
                theirs >= least * mine,
            )
        kaleido.stop_sync_server(silence_warnings=True)


def worksheets(home: Path, *flags: str) -> tuple[float, dict[str, bytes]]:
    """The whole command's time, and its variants."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", "from carlier.cli import main; main()", "worksheet"]
        run = partial(
            subprocess.run, [*command, *flags, "-o", folder], cwd=home, capture_output=True
        )
        took = seconds(run, 1)
        return took, {path.name: path.read_bytes() for path in Path(folder).glob("*.txt")}


def main() -> None:
    figures()
    for extension in ("pptx", "pdf"):
        took = seconds(partial(deck, extension), 3)
        target(f"the textbook deck as {extension}: {took:.2f} s (under 3)", took < 3)
    long_exports()
    for jobs, iterations, count in ((7, 3, 100), (7, 10, 1), (4, 10, 1)):
        flags = f"--jobs {jobs} --iterations {iterations} --count {count} --seed 1"
        took, made = worksheets(app_server.ROOT, *flags.split())
        print(f"worksheet {flags}: {len(made)} variants in {took:.1f} s", flush=True)
        if not made:
            target("it is refused within 2 s", took <= 2)
        if home := baseline():
            theirs, released = worksheets(home, *flags.split())
            target(f"the baseline has the same variants, in {theirs:.1f} s", made == released)


def long_exports() -> None:
    """The whole command, on the 50 jobs of data.001: the quickest of three, taken turn about."""
    source = [str(COURSE_FILES / "labelled" / "carl.data.txt"), "--instance", "data.001"]
    homes = list(filter(None, (app_server.ROOT, baseline())))
    for extension, least in (("gif", 3), ("html", 2)):
        times: dict[Path, list[float]] = {home: [] for home in homes}
        with tempfile.TemporaryDirectory() as folder:
            for home in homes * 3:
                file = Path(folder, f"{homes.index(home)}.{extension}")
                command = [sys.executable, "-m", "carlier", "export", *source, "-o", str(file)]
                run = partial(subprocess.run, command, cwd=home, capture_output=True, check=True)
                times[home].append(seconds(run, 1))
            megabytes = Path(folder, f"0.{extension}").stat().st_size / 10**6
        mine, *theirs = map(min, times.values())
        claim = f"data.001 as {extension}: {mine:.1f} s, {megabytes:.1f} MB (at most 6)"
        target(claim, megabytes <= 6)
        for other in theirs:
            claim = f"{other / mine:.1f} times faster than the baseline's {other:.1f} s"
            target(f"{claim} (at least {least})", other >= least * mine)
