"""Paragraphs and tables as Scenes, and Scenes flowed down A4 pages."""

from collections.abc import Iterable, Iterator, Sequence

from carlier.figures.scene import Item, Line, Page, Placed, Scene, Text, scene_of
from carlier.figures.text_layout import fitted, wrapped
from carlier.messages import Rich

_WIDTH, _HEIGHT, _MARGIN = 595, 842, 40
TEXT_WIDTH = _WIDTH - 2 * _MARGIN


def paragraph(text: Rich, *, size: float = 11.5, bold: bool = False, after: float = 3) -> Scene:
    lines = wrapped(text, TEXT_WIDTH / (1.11 if bold else 1), size)
    pitch = size * 1.32
    texts = [
        Text(0, pitch * (k + 0.5), line, size=size, anchor="start", bold=bold)
        for k, line in enumerate(lines)
    ]
    return scene_of(TEXT_WIDTH, pitch * len(lines) + after, texts)


def ruled(rows: Sequence[Sequence[Rich]], *, first: float, other: float, height: float) -> Scene:
    """A table with every line drawn. `first` and `other` are the widths of its columns."""
    xs = [0, *(first + other * k for k in range(len(rows[0])))]
    ys = [height * k for k in range(len(rows) + 1)]
    items: list[Item] = [Line(((x, 0), (x, ys[-1])), "axis") for x in xs]
    items += [Line(((0, y), (xs[-1], y)), "axis") for y in ys]
    items += [
        fitted(Text((left + right) / 2, y + height / 2, cell, size=11.5), right - left - 4)
        for y, row in zip(ys, rows)
        for left, right, cell in zip(xs, xs[1:], row)
    ]
    return scene_of(TEXT_WIDTH, ys[-1] + 14, items)


def pages_of(blocks: Iterable[Scene]) -> Iterator[Page]:
    parts: list[Placed] = []
    y: float = _MARGIN
    for block in blocks:
        if parts and y + block.height > _HEIGHT - _MARGIN / 2:
            yield Page(_WIDTH, _HEIGHT, tuple(parts))
            parts, y = [], _MARGIN
        parts.append(Placed(block, _MARGIN, y))
        y += block.height
    yield Page(_WIDTH, _HEIGHT, tuple(parts))
