"""What the player asks for only when it is opened: an enlarged figure, and a step in full."""

from collections.abc import Iterable
from html import escape

from carlier.figures.enlarged import Enlarged, enlarged, part_showing
from carlier.figures.step_figures import FIGURES, FigureOptions
from carlier.figures.theme import LIGHT, Palette
from carlier.lesson.details import Section, changes_in, in_full
from carlier.lesson.methods import snapshot_of, words_at
from carlier.messages import Words, html, plain
from carlier.model import one_of
from carlier.player import protocol
from carlier.player.frames import picture_of
from carlier.player.picking import with_picks
from carlier.player.protocol import DetailsSection, Enlargement, Viewport, ZoomLevel
from carlier.player.shared_runs import opened, step_in
from carlier.player.text_panels import CellAttributes, data_cells, editable_cells
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step


def answer_enlarge(request: protocol.EnlargeRequest) -> Enlargement:
    one_of("figure", request.figure, FIGURES)
    run, words, view = opened(request.source)
    step = step_in(run, request.at)
    figure = enlarged_for(step, request.figure, words, view, request.viewport)
    sheets = [with_picks(sheet, step, words) for sheet in figure.sheets]
    return enlargement_of(figure._replace(sheets=sheets))


def answer_details(request: protocol.StepRequest) -> list[DetailsSection]:
    run, words, _ = opened(request.source)
    step = step_in(run, request.at)
    return details_of(step, words, editable_cells(step))


def enlarged_for(
    step: Step, figure: str, words: Words, view: FigureOptions, viewport: Viewport
) -> Enlarged:
    part = viewport.part
    if viewport.find and figure == "tree":
        part = part_showing(step, viewport.find, words, view)
    return enlarged(step, figure, words, viewport.size, view, part)


def enlargement_of(figure: Enlarged, palette: Palette = LIGHT) -> Enlargement:
    sheets = []
    for scene, legend in zip(figure.sheets, figure.legends):
        picture, key = (picture_of(each, palette, moving=False) for each in (scene, legend))
        sheets.append(ZoomLevel(scene.width, scene.height, (*scene.frozen,), picture, key.plot))
    return Enlargement(sheets, figure.sheets[0].focus, figure.part, list(figure.trail))


def details_of(
    step: Step, words: Words, editable: CellAttributes | None = None
) -> list[DetailsSection]:
    snapshot, words = snapshot_of(step), words_at(step, words)
    sections = [*in_full(step, words), changes_in(step, snapshot, words)]
    return [*(_block(section) for section in sections if section), _data(snapshot, words, editable)]


def _block(section: Section) -> DetailsSection:
    text = "\n".join(map(plain, section.lines)).replace("\xa0", " ")
    paragraphs = "".join(f"<p>{html(line)}</p>" for line in section.lines)
    return DetailsSection(html(section.title), paragraphs, text)


def _data(snapshot: Snapshot, words: Words, editable: CellAttributes | None) -> DetailsSection:
    """Shown with its changes and times; copied as the file that a lab program reads."""
    data = snapshot.data
    columns = {"<i>j</i>": _cells(data.jobs)}
    if snapshot.names:
        columns[words.html("column.name")] = _cells(map(escape, snapshot.names))
    for k, (name, cells) in enumerate(data_cells(snapshot, data.jobs).items()):
        more = [editable(k, j) if editable else "" for j in data.jobs]
        columns[f"<i>{name}</i>"] = [f"<td{each}>{cell}</td>" for each, cell in zip(more, cells)]
    if placed := snapshot.placed:
        columns["<i>S</i>"] = _cells(placed[j][0].start if j in placed else "" for j in data.jobs)
        columns["<i>C</i>"] = _cells(placed[j][-1].end if j in placed else "" for j in data.jobs)
    head = "".join(f'<th scope="col">{name}</th>' for name in columns)
    rows = "".join(f"<tr>{''.join(row)}</tr>" for row in zip(*columns.values()))
    lines = [words.terms.either(str(data.n), "r p d")]
    lines += [f"{r} {p} {words.terms.tail(q)}" for r, p, q in zip(data.r, data.p, data.q)]
    table = f"<table><tr>{head}</tr>{rows}</table>"
    return DetailsSection(words.html("panel.data"), table, text="\n".join(lines) + "\n")


def _cells(contents: Iterable[object]) -> list[str]:
    return [f"<td>{content}</td>" for content in contents]
