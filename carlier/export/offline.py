"""The player as one HTML file that needs no server and no network."""

from collections.abc import Iterable
from html import escape
from typing import Any

from carlier.figures.of_step import View
from carlier.figures.theme import LIGHT, Palette
from carlier.lesson.titles import instance_title
from carlier.messages import Words
from carlier.player.frames import SCRIPT, STYLE, compact, frame_of, setup_of
from carlier.run.steps import Step

_UNFOLD_UP_TO = 400  # decisions in all; past that the page has whole steps only
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"


def offline_page(steps: Iterable[Step], words: Words, view: View, palette: Palette) -> str:
    from plotly.offline import get_plotlyjs

    frames, unfoldable = [], []
    for step in steps:
        frames.append(frame_of(step, words, view, palette))
        unfoldable += [
            Step(step.walk, step.iteration, step.phase, k + 1) for k in range(step.decisions)
        ]
    walk = step.walk
    if len(unfoldable) <= _UNFOLD_UP_TO:
        frames += [frame_of(each, words, view, palette) for each in unfoldable]
    _link(frames, [f"{each.iteration}.ub" for each in walk.improvements])
    content = {"setup": setup_of(walk, words), "frames": frames}
    data = compact(content).replace("<", "\\u003c")
    title = escape(instance_title(walk.instance, words))
    scheme = "light dark" if palette is LIGHT else "light"
    return f"""<!doctype html>
<html lang="{words.lang}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
:root {{ color-scheme: {scheme}; }}
body {{ margin: 0.8vw 1.2vw; background: light-dark(#ffffff, #11161d); }}
h1 {{ font: bold 1.3rem Arial, Helvetica, sans-serif; margin: 0 0 0.6rem; }}
{STYLE}</style>
<main><h1>{words.html("app.name")}: {title}</h1><div id="player"></div></main>
<script>{get_plotlyjs()}</script>
<script>
{SCRIPT}
const {{ setup, frames }} = {data};
const moved = (id) => location.protocol === "about:" || history.replaceState(null, "", `#${{id}}`);
const player = createPlayer(document.getElementById("player"), setup, {{ moved }});
player.receive({{ frames, steps: Math.max(...frames.map((frame) => frame.index)) + 1 }});
player.goTo((frames.find((frame) => `#${{frame.id}}` === location.hash) ?? frames[0]).id);
</script>
</html>
"""


def _link(frames: list[dict[str, Any]], improvements: list[str]) -> None:
    """Point every control at a frame that is on the page, which may hold only part of the run."""
    whole = [frame for frame in frames if frame["id"].count(".") == 1]
    place = {frame["index"]: k for k, frame in enumerate(whole)}
    ends = [k for k, f in enumerate(whole) if any(n.startswith("iteration:") for n in f["names"])]
    ids = {frame["id"] for frame in frames}
    for frame in frames:
        k, decision = place[frame["index"]], frame["id"].count(".") == 2
        earlier, later = [end for end in ends if end < k], [end for end in ends if end > k]
        better = [j for j in range(k + 1, len(whole)) if whole[j]["id"] in improvements]
        targets = {
            "first": 0 if k else None,
            "previous": k - 1 if k else None,
            "previous_iteration": earlier[-1] if earlier else 0 if k else None,
            "next": k + 1 if k + 1 < len(whole) else None,
            "next_iteration": later[0] if later else None,
            "better": better[0] if better else None,
            "last": len(whole) - 1 if k + 1 < len(whole) else None,
        }
        own = {move: goal for move, goal in frame["moves"].items() if goal in ids}
        frame["moves"] = {m: whole[j]["id"] for m, j in targets.items() if j is not None} | own
        names = [name for name in frame["names"] if not name.startswith("step:")]
        frame["names"] = names + [f"step:{k}"] * (not decision)
        frame["index"] = k
