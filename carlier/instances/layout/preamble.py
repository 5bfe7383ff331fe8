"""What stands above a block's jobs: its label, its header and its count."""

from collections.abc import Sequence

from carlier.instances.cells import Row, whole
from carlier.instances.headers import LABELS, column_of, is_header, wide_apart
from carlier.instances.layout.answers import answer_in, is_answer_label
from carlier.instances.layout.block import Block
from carlier.instances.layout.lines import (
    Kind,
    as_count,
    is_label,
    is_title,
    kind_of,
    with_words_joined,
)

HEAD = 8  # rows above the jobs in which their label, header and count are sought


def headed(block: Block, loose: Sequence[Row]) -> Block:
    """Find the block's count, header and label among the rows above it."""
    head = list(loose[-HEAD:])
    kinds = [kind_of(row) for row in head]
    taken: set[int] = set()
    if not block.sideways and (k := _header_index(head, kinds, block.rows[0])) is not None:
        block.header = _fitted(head[k], block.rows[0])
        taken.add(k)
    if (k := _count_index(head, kinds, taken)) is not None:
        count = as_count(head[k])
        spelled = count.cells != head[k].filled
        if not block.sideways or spelled or whole(count.text) == block.jobs:
            block.count = count
            taken.add(k)
    texts = [k for k, kind in enumerate(kinds) if kind == "text" and k not in taken]
    texts = [k for k in texts if not is_answer_at(head, k) and not _is_index_name(head[k], block)]
    labels = [k for k in texts if is_label(head[k].text)] or texts
    start = min([*taken, *labels[-1:]], default=len(head))
    if labels:
        block.label = head[labels[-1]]
        taken.add(labels[-1])
    block.before = list(loose[: len(loose) - len(head) + start])
    block.above = [row for k, row in enumerate(head) if k >= start and k not in taken]
    return block


def _header_index(head: Sequence[Row], kinds: Sequence[Kind], first: Row) -> int | None:
    """A complete header; or else the line of words over the jobs, if it fits their columns."""
    for k in reversed(range(len(head))):
        if kinds[k] == "header" and is_header(head[k].cells):
            return k
    words = [k for k, kind in enumerate(kinds) if kind != "count"]
    if not words:
        return None
    k, width = words[-1], len(with_words_joined(first).cells)
    row = _fitted(head[k], first)
    if len(row.filled) < 3 and kinds[k] != "header":
        return None
    if kinds[k] == "header":
        return k if not row.spaced or len(row.cells) <= width else None
    if len(row.cells) not in (width, width - 1) or is_title(row) or is_answer_at(head, k):
        return None
    if row.spaced and not any(map(column_of, row.cells)):  # then only its place tells
        is_over_them = k == len(head) - 1 and first.spaced and row.number == first.number - 1
        return k if is_over_them or len(wide_apart(row.source)) > 2 else None
    return k


def _fitted(header: Row, first: Row) -> Row:
    """Names that we do not know may have several words each, with wider gaps between them."""
    if not header.spaced or is_header(header.cells):
        return header
    names = wide_apart(header.source)
    width = len(with_words_joined(first).cells)
    return header.with_cells(names) if len(names) in (width, max(3, width - 1)) else header


def _count_index(head: Sequence[Row], kinds: Sequence[Kind], taken: set[int]) -> int | None:
    """The last count, unless it is an answer's value or a label stands between it and the jobs."""
    for k in reversed(range(len(head))):
        if kinds[k] == "count":
            return None if k > 0 and is_answer_label(head[k - 1].text) else k
        if k not in taken and (is_label(head[k].text) or head[k].text.endswith(":")):
            return None
    return None


def is_answer_at(head: Sequence[Row], k: int) -> bool:
    """Whether the row gives an answer. A label like "Week: 2" is rarer than "Potts: 230"."""
    has_value = answer_in(head[k]) is not None and kind_of(head[k]) != "count"
    return has_value or is_answer_label(head[k].text)


def _is_index_name(row: Row, block: Block) -> bool:
    """pandas prints the name of its index on a line under the header."""
    under_header = block.header is not None and row.number > block.header.number
    return under_header and column_of(row.text) in LABELS
