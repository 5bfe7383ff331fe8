"""A step as the player shows it: HTML, Plotly figures, and where each control leads."""

from collections.abc import Mapping

from msgspec.json import encode

from carlier.figures import spotlight
from carlier.figures.job_marks import K_KEY, job_key
from carlier.figures.scene import Scene
from carlier.figures.step_figures import PLAIN, FigureOptions, Size, figures_of
from carlier.figures.theme import DARK, LIGHT, Palette
from carlier.figures.tree.fitted_tree import magnified_size
from carlier.figures.tree.stable_layout import TreeOptions
from carlier.lesson.explain import explain, place_of
from carlier.lesson.methods import lesson_of, snapshot_of, words_about, words_at
from carlier.lesson.outline import outline_of
from carlier.messages import Words, html, plain
from carlier.model import Instance
from carlier.player import picking, terms, text_panels
from carlier.player.outline import outline_html
from carlier.player.protocol import Frame, Hotspot, Pane, Picture, Setup
from carlier.render.to_plotly import to_plotly, to_tenths
from carlier.run.navigation import moves, names_of
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step
from carlier.solver.options import Options

# The figures' boxes in the smallest laptop window and on a phone. A browser sends its own.
LAPTOP = {"gantt": (470, 420), "graph": (390, 260), "tree": (390, 230), "bounds": (320, 130)}
PHONE = {**dict.fromkeys(LAPTOP, (370, 260)), "bounds": LAPTOP["bounds"]}
DARKER = {LIGHT[colour]: DARK[colour] for colour in LIGHT}


def frame_of(
    step: Step,
    words: Words,
    view: FigureOptions = PLAIN,
    palette: Palette = LIGHT,
    sizes: Mapping[str, Size] = LAPTOP,
    *,
    live: bool = False,
) -> Frame:
    """A `live` frame, for the app, offers to pick a node and to change a number."""
    words, sizes = words_at(step, words), {name: sizes.get(name, LAPTOP[name]) for name in LAPTOP}
    explained, snapshot = explain(step, words, keyed=True), snapshot_of(step)
    spoken = [explained.title, explained.result, explained.text, *explained.formulas[:2]]
    if step.phase == "close":
        spoken[1:2] = [x for line in outline_of(step, words) for x in (line.name, line.result)]
    scenes = _scenes(step, snapshot, words, view, sizes)
    if live:
        scenes["tree"] = picking.with_picks(scenes["tree"], step, words)
    offers = live and picking.can_pick(step)
    outline = outline_html(step, explained, words, offers_picks=offers)
    state = text_panels.search_state(step, words, offers_picks=offers)
    editable = text_panels.editable_cells(step) if live else None
    return Frame(
        id=str(step.position),
        names=names_of(step),
        index=step.index,
        line=lesson_of(step).line(step),
        moves=moves(step),
        spoken=". ".join(plain(part).rstrip(".") for part in spoken),
        figures={name: picture_of(scene, palette) for name, scene in scenes.items()},
        groups=groups_of(snapshot),
        slots={
            "title": html(place_of(step, words)),
            "status": text_panels.best_so_far(step, words),
            "outline": text_panels.pointable(outline, snapshot),
            "data": text_panels.node_data(snapshot, words, sizes["gantt"][0], editable),
            "state": text_panels.pointable(state, snapshot),
            "picks": picking.way_back(step, words) if live else "",
        },
        terms=terms.values_at(step, snapshot, words),
    )


def _scenes(
    step: Step, snapshot: Snapshot, words: Words, view: FigureOptions, sizes: Mapping[str, Size]
) -> dict[str, Scene]:
    """Each figure laid out for its box, with what the step speaks of lit up."""
    tree_size = magnified_size(step, words, *sizes["tree"], TreeOptions(third=view.third))
    scenes = figures_of(step, words, {**sizes, "tree": tree_size}, view, snapshot=snapshot)
    scenes["gantt"] = spotlight.on_jobs(scenes["gantt"], snapshot.spotlight)
    scenes["graph"] = spotlight.on_jobs(scenes["graph"], snapshot.spotlight)
    scenes["tree"] = spotlight.on_nodes(scenes["tree"], step)
    return scenes


def picture_of(scene: Scene, palette: Palette = LIGHT, *, moving: bool = True) -> Picture:
    spots = []
    for x, y, width, height, hint, goal, key, holds, opens in scene.spots:
        box = to_tenths(x), to_tenths(y), to_tenths(width), to_tenths(height)
        spots.append(Hotspot(box, html(hint), goal, key, opens, list(holds)))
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
        panes={name: pane_of(name, words) for name in LAPTOP},
        code={line: words.html(f"code.{line}") for line in lines if not off.get(line)},
        terms=terms.meanings(words),
        dark=DARKER,
    )


def labels_of(words: Words) -> dict[str, str]:
    keys = Words(words.lang).section("player")  # all of them, whichever a method has reworded
    return {key.removeprefix("player."): words.text(key) for key in keys}


def pane_of(name: str, words: Words) -> Pane:
    find = words.text(f"find.{name}") if f"find.{name}" in Words().section("find") else ""
    return Pane(title=words.text(f"figure.{name}"), find=find)
