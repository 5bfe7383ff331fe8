"""A step as the player shows it: HTML, Plotly figures, and where each control leads."""

from carlier.figures.of_step import PLAIN, Size, View, figures_of
from carlier.figures.scene import Scene
from carlier.figures.theme import DARK, LIGHT, Palette
from carlier.lesson.explain import explain
from carlier.messages import Words, html, plain
from carlier.player import panels
from carlier.player.protocol import Frame, Pane, Picture, Setup, Spot, encode
from carlier.render.to_plotly import to_plotly
from carlier.run.board import board_of
from carlier.run.goals import moves, names_of
from carlier.run.steps import Step
from carlier.solver.iteration import Options

SIZES: dict[str, Size] = {
    "gantt": (540, 322),
    "graph": (350, 322),
    "tree": (420, 322),
    "bounds": (290, 104),
}
DARKER = {LIGHT[colour]: DARK[colour] for colour in LIGHT}


def frame_of(step: Step, words: Words, view: View = PLAIN, palette: Palette = LIGHT) -> Frame:
    said, board = explain(step, words), board_of(step)
    scenes = figures_of(step, words, SIZES, view, board=board)
    spoken = said.story or (said.text, *said.formulas[:2])
    return Frame(
        id=str(step.position),
        names=names_of(step),
        index=step.index,
        line=step.phase,
        moves=moves(step),
        spoken=" ".join(map(plain, [said.title, *spoken])),
        figures={name: picture_of(scene, palette) for name, scene in scenes.items()},
        slots={
            "title": html(said.title),
            "body": panels.opening(panels.explanation(said), words),
            "status": panels.status(step),
            "data": panels.node_data(board, words),
            "state": panels.search_state(step, words),
        },
    )


def picture_of(scene: Scene, palette: Palette) -> Picture:
    spots = [
        Spot(
            box=(round(spot.x, 1), round(spot.y, 1), round(spot.width, 1), round(spot.height, 1)),
            hint=html(spot.hint),
            goal=spot.goal,
            key=spot.key,
            opens=spot.opens,
        )
        for spot in scene.spots
    ]
    return Picture(plot=encode(to_plotly(scene, palette)).decode(), alt=scene.alt, spots=spots)


def setup_of(options: Options, words: Words) -> Setup:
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
    return {key.removeprefix("player."): words.text(key) for key in words.section("player")}


def pane_of(name: str, width: float, height: float, words: Words) -> Pane:
    find = words.text(f"find.{name}") if f"find.{name}" in words.section("find") else ""
    return Pane(title=words.text(f"figure.{name}"), width=width, height=height, find=find)
