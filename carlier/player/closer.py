"""What the player asks for only when it is opened: an enlarged figure, and a step in full."""

from html import escape

from carlier.figures.enlarged import Enlarged, enlarged, part_showing
from carlier.figures.jobs import by_job
from carlier.figures.of_step import FIGURES, View
from carlier.figures.theme import LIGHT, Palette
from carlier.lesson.in_full import Section, changes_in, in_full
from carlier.lesson.methods import words_at
from carlier.messages import Words, html, plain
from carlier.model import one_of
from carlier.player.frames import picture_of
from carlier.player.panels import data_cells
from carlier.player.protocol import Atlas, AtlasRequest, Block, DetailsRequest, Sheet, Wish
from carlier.player.sources import opened, step_in
from carlier.run.board import Board
from carlier.run.step_board import board_of
from carlier.run.steps import Step


def answer_atlas(request: AtlasRequest) -> Atlas:
    one_of("figure", request.figure, FIGURES)
    walk, words, view = opened(request.source)
    step = step_in(walk, request.at)
    return atlas_of(as_wished(step, request.figure, words, view, request.wish))


def answer_details(request: DetailsRequest) -> list[Block]:
    walk, words, _ = opened(request.source)
    return details_of(step_in(walk, request.at), words)


def as_wished(step: Step, figure: str, words: Words, view: View, wish: Wish) -> Enlarged:
    part = wish.part
    if wish.find and figure == "tree":
        part = part_showing(step, wish.find, words, view)
    return enlarged(step, figure, words, (wish.width, wish.height), view, part)


def atlas_of(figure: Enlarged, palette: Palette = LIGHT) -> Atlas:
    sheets = [
        Sheet(
            width=scene.width,
            height=scene.height,
            frozen=(scene.frozen.left, scene.frozen.top, scene.frozen.bottom),
            picture=picture_of(scene, palette, moving=False),
            legend=picture_of(legend, palette, moving=False).plot,
        )
        for scene, legend in zip(figure.sheets, figure.legends)
    ]
    return Atlas(sheets, focus=figure.sheets[0].focus, part=figure.part, trail=list(figure.trail))


def details_of(step: Step, words: Words) -> list[Block]:
    board, words = board_of(step), words_at(step, words)
    sections = [*in_full(step, words), changes_in(step, board, words)]
    return [*(_block(section) for section in sections if section), _data(board, words)]


def _block(section: Section) -> Block:
    return Block(
        title=html(section.title),
        html="".join(f"<p>{html(line)}</p>" for line in section.lines),
        text="\n".join(map(plain, section.lines)).replace("\xa0", " "),
    )


def _data(board: Board, words: Words) -> Block:
    """Shown with its changes and times; copied as the file that a lab program reads."""
    data = board.data
    columns: dict[str, list[str]] = {"<i>j</i>": [str(j) for j in data.jobs]}
    if board.names:
        columns[words.html("column.name")] = [escape(name) for name in board.names]
    columns |= {f"<i>{name}</i>": cells for name, cells in data_cells(board, data.jobs).items()}
    if placed := by_job(board):
        columns["<i>S</i>"] = [str(placed[j][0].start) if j in placed else "" for j in data.jobs]
        columns["<i>C</i>"] = [str(placed[j][-1].end) if j in placed else "" for j in data.jobs]
    head = "".join(f'<th scope="col">{name}</th>' for name in columns)
    rows = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in zip(*columns.values()))
    lines = [words.terms.either(str(data.n), "r p d")]
    lines += [f"{r} {p} {words.terms.tail(q)}" for r, p, q in zip(data.r, data.p, data.q)]
    return Block(
        title=words.html("panel.data"),
        html=f"<table><tr>{head}</tr>{rows}</table>",
        text="\n".join(lines) + "\n",
    )
