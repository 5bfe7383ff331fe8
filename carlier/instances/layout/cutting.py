"""Cutting a file's rows into blocks."""

from collections.abc import Sequence

from carlier.instances.cells import Row, count_numeric, is_numbering, looks_numeric, whole
from carlier.instances.headers import is_header
from carlier.instances.layout.answers import answer_in, begins_an_answer, is_answer_label
from carlier.instances.layout.block import Block
from carlier.instances.layout.joining import add_block, without_other_numbers
from carlier.instances.layout.lines import (
    Kind,
    kind_of,
)
from carlier.instances.layout.preamble import headed, is_answer_at
from carlier.instances.layout.sideways import sideways_spans


def blocks_of(rows: Sequence[Row]) -> list[Block]:
    kinds = [kind_of(row) for row in rows]
    spans = sideways_spans(rows, kinds)
    blocks: list[Block] = []
    loose: list[Row] = []  # since the last block
    header: Row | None = None  # the last among them
    at = 0
    while at < len(rows):
        end = at + 1
        if at in spans:
            end = spans[at]
            add_block(blocks, headed(Block(list(rows[at:end]), sideways=True), loose), loose)
        elif blocks and (length := _order_length(rows, at, blocks[-1], loose)):
            end = at + length
            blocks[-1].below += loose
            blocks[-1].orders += rows[at:end]
        elif kinds[at] == "job" or (header and _is_job_under_header(rows[at], kinds[at], None)):
            block = headed(Block([rows[at]]), loose)
            while end < len(rows) and end not in spans and _belongs(block, rows, kinds, end):
                block.rows.append(rows[end])
                end += 1
            add_block(blocks, block, loose)
        else:
            loose.append(rows[at])
            header = rows[at] if kinds[at] == "header" and is_header(rows[at].cells) else header
            at = end
            continue
        loose, header, at = [], None, end
    if blocks:
        blocks[-1].below += loose
    return without_other_numbers(blocks)


def _belongs(block: Block, rows: Sequence[Row], kinds: Sequence[Kind], at: int) -> bool:
    """Whether a row goes on with the jobs above it. A faulty job does, to be refused later."""
    row, kind, last = rows[at], kinds[at], block.rows[-1]
    if kind == "job":
        return not (
            block.is_full and looks_numeric(last.cells[0]) and not looks_numeric(row.cells[0])
        )
    if block.is_full or kind == "header":
        return False
    if kind == "count":
        alone = len(row.filled) == 1 and row.number > last.number + 1
        spelled = not looks_numeric(row.filled[0])
        return not (alone or spelled or _counts_what_follows(row, kinds, at))
    return block.header is not None and _is_job_under_header(row, kind, last)


def _counts_what_follows(row: Row, kinds: Sequence[Kind], at: int) -> bool:
    count = whole(row.cells[0]) if row.cell(1) in ("", "3") else None
    end = at + 1
    while end < len(kinds) and kinds[end] == "job":
        end += 1
    return count == end - at - 1 > 0


def _is_job_under_header(row: Row, kind: Kind, last: Row | None) -> bool:
    """Under a header, a job may have more words than numbers, or lack some of its values."""
    numbers = count_numeric(row.cells)
    if kind == "header" or answer_in(row) or begins_an_answer(row):
        return False
    if kind == "count":
        return numbers == 2
    if row.spaced or len(row.filled) < 3:
        return numbers >= 3 and looks_numeric(row.cells[0])
    if last is None:  # the second line of a header has no digits
        return any(letter.isdigit() for letter in row.text)
    return numbers > 0 or row.number == last.number + 1


def _order_length(rows: Sequence[Row], at: int, block: Block, loose: Sequence[Row]) -> int:
    """How many rows from here hold an order of the block's jobs, as a part of an answer."""
    valued = len(loose) > 1 and answer_in(loose[-2], loose[-1]) is not None
    if not loose or not (valued or (is_answer_at(loose, len(loose) - 1) and block.jobs > 1)):
        return 0
    numbers: list[str] = []
    end = at
    while end < len(rows) and len(numbers) < block.jobs and all(map(str.isdigit, rows[end].filled)):
        numbers += rows[end].filled
        end += 1
    is_count = valued and whole(loose[-1].text) == end - at and not is_answer_label(loose[-2].text)
    return end - at if len(numbers) == block.jobs and is_numbering(numbers) and not is_count else 0
