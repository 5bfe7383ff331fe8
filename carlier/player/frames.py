"""A step as the player shows it: HTML, Plotly figures, and where each control leads."""

from carlier.figures.job_marks import K_KEY, job_key
from carlier.figures.scene import Scene
from carlier.figures.step_figures import PLAIN, FigureOptions, Size, figures_of
from carlier.figures.theme import DARK, LIGHT, Palette
from carlier.lesson.explain import explain
from carlier.lesson.methods import lesson_of, words_about, words_at
from carlier.lesson.snapshots import snapshot_of
from carlier.messages import Words, html, plain
from carlier.model import Instance
from carlier.player import text_panels
from carlier.player.protocol import Frame, Hotspot, Pane, Picture, Setup, encode
from carlier.render.to_plotly import to_plotly
from carlier.run.navigation import moves, names_of
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step
from carlier.solver.options import Options

SIZES: dict[str, Size] = {
    "gantt": (540, 322),
    "graph": (350, 322),
    "tree": (420, 322),
    "bounds": (290, 104),
}
NARROW_SIZES: dict[str, Size] = {
    **dict.fromkeys(("gantt", "graph", "tree"), (372, 305)),
    "bounds": (372, 120),
}
DARKER = {LIGHT[colour]: DARK[colour] for colour in LIGHT}


def frame_of(
    step: Step,
    words: Words,
    view: FigureOptions = PLAIN,
    palette: Palette = LIGHT,
    *,
    narrow: bool = False,
) -> Frame:
    words = words_at(step, words)
    said, snapshot = explain(step, words, keyed=True), snapshot_of(step)
    scenes = figures_of(step, words, NARROW_SIZES if narrow else SIZES, view, snapshot=snapshot)
    spoken = said.story or (said.text, *said.formulas[:2])
    return Frame(
        id=str(step.position),
        names=names_of(step),
        index=step.index,
        line=lesson_of(step).line(step),
        moves=moves(step),
        spoken=" ".join(map(plain, [said.title, *spoken])),
        figures={name: picture_of(scene, palette) for name, scene in scenes.items()},
        groups=groups_of(snapshot),
        slots={
            "title": text_panels.pointable(html(said.title), snapshot),
            "body": text_panels.opening(
                text_panels.pointable(text_panels.explanation(said), snapshot), words
            ),
            "status": text_panels.status(step, words),
            "data": text_panels.node_data(snapshot, words),
            "state": text_panels.pointable(text_panels.search_state(step, words), snapshot),
        },
    )


def picture_of(scene: Scene, palette: Palette, *, moving: bool = True) -> Picture:
    spots = [
        Hotspot(
            box=(round(spot.x, 1), round(spot.y, 1), round(spot.width, 1), round(spot.height, 1)),
            hint=html(spot.hint),
            goal=spot.goal,
            key=spot.key,
            opens=spot.opens,
            holds=list(spot.holds),
        )
        for spot in scene.spots
    ]
    plot = encode(to_plotly(scene, palette, keys=moving)).decode()
    return Picture(width=scene.width, height=scene.height, plot=plot, alt=scene.alt, spots=spots)


def groups_of(snapshot: Snapshot) -> dict[str, list[str]]:
    return {K_KEY: [job_key(j) for j in snapshot.K]} if snapshot.K else {}


def setup_of(instance: Instance, options: Options, words: Words) -> Setup:
    words = words_about(instance, words, options)
    off = {"edges": not options.edge_finding, "tests": not options.elimination}
    lines = [key.removeprefix("code.") for key in words.section("code")]
    return Setup(
        lang=words.lang,
        labels=labels_of(words),
        panes={
            name: pane_of(name, width, height, words) for name, (width, height) in SIZES.items()
        },
        code={line: words.html(f"code.{line}") for line in lines if not off.get(line)},
        dark=DARKER,
    )


def labels_of(words: Words) -> dict[str, str]:
    keys = Words(words.lang).section("player")  # all of them, whichever a method has reworded
    return {key.removeprefix("player."): words.text(key) for key in keys}


def pane_of(name: str, width: float, height: float, words: Words) -> Pane:
    find = words.text(f"find.{name}") if f"find.{name}" in Words().section("find") else ""
    return Pane(title=words.text(f"figure.{name}"), width=width, height=height, find=find)
