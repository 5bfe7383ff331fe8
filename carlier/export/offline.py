"""The player as one HTML file that needs no server and no network."""

import base64
import gzip
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from html import escape

from msgspec.json import encode
from msgspec.structs import replace

from carlier.export.offline_assets import OfflineAssets, SharedPieces
from carlier.figures.gantt import gantt
from carlier.figures.spotlight import on_jobs
from carlier.figures.step_figures import FigureOptions
from carlier.figures.theme import LIGHT, Palette
from carlier.lesson.instance_summary import instance_title
from carlier.lesson.methods import snapshot_of, words_at
from carlier.messages import Words
from carlier.player.assets import WEB, packed_plotly, scripts_html, styles_html
from carlier.player.frames import LAPTOP, PHONE, frame_of, picture_of, setup_of
from carlier.player.protocol import Frame, OfflineRun, Picture
from carlier.run.navigation import find
from carlier.run.steps import Step

# Only the Gantt chart needs a layout for a laptop and another for a phone.
_SIZES = {**PHONE, "gantt": LAPTOP["gantt"], "tree": (PHONE["tree"][0], LAPTOP["tree"][1])}
_UNFOLD_UP_TO = 400  # decisions in all; past that the page has whole steps only
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data:"
)


def offline_page(steps: Iterable[Step], words: Words, view: FigureOptions, palette: Palette) -> str:
    frames: dict[Step, Frame] = {}
    on_phone: list[Picture] = []
    assets = OfflineAssets(words, view, palette)

    def record(step: Step) -> None:
        frames[step] = frame_of(step, words, view, palette, _SIZES)
        snapshot = snapshot_of(step)
        chart = gantt(snapshot, words_at(step, words), *PHONE["gantt"], legend=view.legend)
        on_phone.append(picture_of(on_jobs(chart, snapshot.spotlight), palette))
        assets.add(step)

    for step in steps:
        record(step)
    run = next(iter(frames)).run
    decisions = [decision for step in frames for decision in step.unfolded()]
    if len(decisions) <= _UNFOLD_UP_TO:
        for step in decisions:
            record(step)
    kept = _kept_on_the_page(frames)
    pictures = SharedPieces()
    recording = OfflineRun(
        setup=setup_of(run.instance, run.options, words),
        frames=[replace(frame, figures={}) for frame in kept],
        # Like follows like, which compresses far better.
        figures={name: [pictures.add(frame.figures[name]) for frame in kept] for name in _SIZES},
        phone_gantt=[pictures.add(chart) for chart in on_phone],
        assets=assets.index,
    )
    packers = {name: store.packed for name, store in assets.stores.items()}
    packers |= {"pictures": pictures.packed, "plotly": packed_plotly}
    with ThreadPoolExecutor(2) as threads:  # compression lets other threads run
        packed = threads.map(lambda pack: pack(), packers.values())
        stored = "\n".join(map(_asset, packers, packed))
    title = escape(instance_title(run.instance, words))
    return f"""<!doctype html>
<html lang="{words.lang}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<link rel="icon" href="data:,">
<title>{title}</title>
{scripts_html({"player": WEB}, words)}
{styles_html({"player": WEB}, has_dark_theme=palette is LIGHT)}
<body class="offline"><main><h1>{words.html("app.name")}: {title}</h1>
<div id="player">{words.html("app.loading")}</div></main>
{_asset("recording", gzip.compress(encode(recording), compresslevel=6, mtime=0))}
{stored}
<script type="module">import "player/offline.js";</script>
</html>
"""


def _asset(name: str, packed: bytes) -> str:
    """Gzipped content, which web/offline.js unpacks."""
    return f'<script type="text/plain" id="{name}">{base64.b64encode(packed).decode()}</script>'


def _kept_on_the_page(frames: dict[Step, Frame]) -> list[Frame]:
    """The page may hold only part of the run. A move out of it goes on to a step that it holds."""
    whole = [step for step in frames if not step.decision]
    indices = [step.index for step in whole]

    def landing(step: Step, goal: str) -> Step | None:
        target = find(step.run, goal) or whole[-1]
        if target in frames:
            return target
        if target.decision:
            return None
        if target.index < step.index:
            return whole[bisect_right(indices, target.index) - 1]
        return whole[min(bisect_left(indices, target.index), len(whole) - 1)]

    def names(step: Step, index: int) -> list[str]:
        """The scrubber counts the page's steps, and an iteration's end stands for any left out."""
        own = [name for name in frames[step].names if not name.startswith("step:")]
        if step.decision:
            return own
        phases = step.run.phases(step.iteration)
        earlier = [Step(step.run, step.iteration, phase) for phase in phases]
        left_out = [str(each.position) for each in earlier if each not in frames]
        return [*own, f"step:{index}", *left_out]

    kept = []
    for step, frame in frames.items():
        landings = {move: landing(step, goal) for move, goal in frame.moves.items()}
        moves = {move: str(to.position) for move, to in landings.items() if to and to != step}
        index = bisect_left(indices, step.index)
        kept.append(replace(frame, moves=moves, names=names(step, index), index=index))
    return kept
