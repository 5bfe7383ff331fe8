"""Whether a block begins another instance, goes on with the last one, or is none at all."""

from collections.abc import Sequence

from carlier.instances.cells import Row, is_numbering, whole
from carlier.instances.headers import column_of, is_header
from carlier.instances.layout.answers import answer_in, is_answer_label
from carlier.instances.layout.block import Block
from carlier.instances.layout.lines import (
    are_alike,
    is_label,
)
from carlier.instances.layout.preamble import HEAD
from carlier.instances.totals import is_total_label


def add_block(blocks: list[Block], block: Block, loose: Sequence[Row]) -> None:
    """Begin another instance with the block, or else give its rows to the last one."""
    if not blocks:
        blocks.append(block)
        return
    last = blocks[-1]
    if _goes_on(block, last):
        last.above += loose
        last.rows += block.rows
    elif _begins_an_instance(block, last):
        if block.label or not any(map(answer_in, blocks[0].before[-HEAD:])):
            # Answers follow their jobs, unless the first instance had its answer above it.
            last.below += block.before
            block.before = []
        blocks.append(block)
    elif last.is_full or last.below or last.sideways or _has_answer(loose):
        last.below += [*loose, *block.rows]
    else:  # stray text among the jobs, which the user can drop
        last.rows += [*loose, *block.rows]


def _goes_on(block: Block, last: Block) -> bool:
    """After a page break the header comes again, and the jobs' numbers count on."""
    if not block.header or not last.header or block.count or last.is_full:
        return False
    if block.header.cells != last.header.cells or column_of(block.header.cells[0]) != "id":
        return False
    numbers = [whole(row.cells[0]) for row in (last.rows[-1], block.rows[0])]
    return numbers == [len(last.rows), len(last.rows) + 1] and not block.is_labelled_apart_from(
        last
    )


def _begins_an_instance(block: Block, last: Block) -> bool:
    if block.sideways or block.header or block.is_full:
        return True
    if block.label and is_label(block.label.text):
        return True
    if last.count and not last.is_full:
        return False
    if block.count:
        return not (block.label and block.label.text.endswith(":")) or block.width == last.width
    if block.label is None:
        return False
    if last.label and are_alike(last.label.text, block.label.text):
        return True
    apart = block.label.number > last.rows[-1].number + 1
    heads_a_result = last.count is not None and block.label.text.endswith(":")
    is_labelled = last.label is not None or (apart and not heads_a_result)
    return is_labelled and block.width == last.width


def _has_answer(rows: Sequence[Row]) -> bool:
    return any(is_answer_label(row.cells[0]) or row.text.endswith(":") for row in rows[-3:])


def without_other_numbers(blocks: list[Block]) -> list[Block]:
    """Beside real instances, a date or a table of marks is no instance."""
    real = [_is_instance(block, blocks[k + 1 : k + 2]) for k, block in enumerate(blocks)]
    if not any(real):
        return blocks
    kept: list[Block] = []
    waiting: list[Row] = []
    for block, is_real in zip(blocks, real):
        if is_real:
            block.before = [*waiting, *block.before]
            waiting = []
            kept.append(block)
        elif kept:
            kept[-1].below += block.all_rows
        else:
            waiting += block.all_rows
    return kept


def _is_instance(block: Block, following: Sequence[Block]) -> bool:
    if block.sideways or block.is_full or (block.header and is_header(block.header.cells)):
        return True
    first = block.rows[0]
    if len(block.rows) == 1 and column_of(first.cell(0)) == "id" and is_numbering(first.cells[1:]):
        return False  # the top of a sideways table, cut off from it by a stray line
    if block.label and is_label(block.label.text):
        return True
    if block.width not in (3, 4) or all(is_total_label(row.cells[0]) for row in block.rows):
        return False
    announced = any(each.header or each.count or each.sideways for each in following)
    return block.count is not None or len(block.rows) > 1 or not announced
