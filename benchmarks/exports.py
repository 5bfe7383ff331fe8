"""Exports, warm: one figure beside Plotly's Kaleido, the deck, and the worksheets."""

import os
import shlex
import tempfile
from functools import partial
from pathlib import Path

import plotly.io

import carlier
from benchmarks.measure import seconds, target
from carlier.export.worksheets import worksheet_files
from carlier.messages import Words
from carlier.practice.exercises import Request
from carlier.render.to_plotly import to_plotly
from tests import rig


def ours(extension: str) -> bytes:
    return carlier.figure(carlier.sample()).content(extension)


def deck(extension: str) -> bytes:
    return carlier.walkthrough(carlier.sample()).content(extension)


def keep_kaleido_offline(folder: Path) -> None:
    """By default it fetches MathJax, and its browser calls home."""
    (folder / "empty.js").touch()
    plotly.io.defaults.mathjax = (folder / "empty.js").as_uri()
    browser = folder / "browser"
    browser.write_text(
        f'#!/bin/sh\nexec {shlex.join([rig.chromium_path() or "", *rig.QUIET])} "$@"\n'
    )
    browser.chmod(0o755)
    os.environ["BROWSER_PATH"] = str(browser)


def main() -> None:
    figure = to_plotly(carlier.figure(carlier.sample()).scene)
    with tempfile.TemporaryDirectory() as folder:
        keep_kaleido_offline(Path(folder))
        for extension in ("svg", "pdf", "png"):
            scale = 300 / 72 if extension == "png" else 1
            calls = (
                partial(ours, extension),
                partial(plotly.io.to_image, figure, extension, scale=scale),
            )
            for call in calls:
                call()
            mine, theirs = (seconds(call, 3) for call in calls)
            claim = f"{extension}: {1000 * mine:.0f} ms, Kaleido {1000 * theirs:.0f} ms"
            target(f"{claim}, {theirs / mine:.0f} times faster (at least 10)", theirs >= 10 * mine)
    for extension in ("pptx", "pdf"):
        took = seconds(partial(deck, extension), 3)
        target(f"the textbook deck as {extension}: {took:.2f} s (under 3)", took < 3)
    took = seconds(lambda: worksheet_files(Request(7, 3, count=30), Words()), 1)
    target(f"30 worksheets of 7 jobs and 3 iterations: {took:.1f} s (under 30)", took < 30)
