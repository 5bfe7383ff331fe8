"""Cutting a file's rows into blocks: the jobs of one instance, and the rows around them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from carlier.instances.cells import Row, count_numeric, is_numbering, looks_numeric, whole
from carlier.instances.headers import LABELS, column_of, is_header, wide_apart
from carlier.instances.layout.answers import answer_in, begins_an_answer, is_answer_label
from carlier.instances.layout.lines import (
    Kind,
    are_alike,
    as_count,
    is_label,
    is_title,
    kind_of,
    with_words_joined,
)
from carlier.instances.layout.sideways import as_side, sideways_spans
from carlier.instances.tables import usual_width
from carlier.instances.totals import is_total_label

_HEAD = 8  # rows above the jobs in which their label, header and count are sought


@dataclass
class Block:
    """Every row of a file ends up in just one field of one block."""

    rows: list[Row]
    sideways: bool = False
    label: Row | None = None
    header: Row | None = None
    count: Row | None = None
    before: list[Row] = field(default_factory=list)  # above the label
    above: list[Row] = field(default_factory=list)  # between the label and the last job
    below: list[Row] = field(default_factory=list)
    orders: list[Row] = field(default_factory=list)  # parts of the answers below

    @property
    def is_full(self) -> bool:
        return self.count is not None and whole(self.count.cells[0]) == len(self.rows)

    @property
    def width(self) -> int:
        return usual_width([with_words_joined(row) for row in self.rows[:50]])

    @property
    def jobs(self) -> int:
        return len(as_side(self.rows[-1]).cells) - 1 if self.sideways else len(self.rows)

    @property
    def all_rows(self) -> list[Row]:
        head = [row for row in (self.label, self.header, self.count) if row]
        rows = [*self.before, *head, *self.above, *self.rows, *self.below]
        return sorted(rows, key=lambda row: row.number)

    def is_labelled_apart_from(self, last: "Block") -> bool:
        """Whether its label is surely an instance's, by itself or as the next in a series."""
        if self.label is None:
            return False
        in_series = last.label is not None and are_alike(last.label.text, self.label.text)
        return in_series or is_label(self.label.text)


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
            _add(blocks, _headed(Block(list(rows[at:end]), sideways=True), loose), loose)
        elif blocks and (length := _order_length(rows, at, blocks[-1], loose)):
            end = at + length
            blocks[-1].below += loose
            blocks[-1].orders += rows[at:end]
        elif kinds[at] == "job" or (header and _is_job_under_header(rows[at], kinds[at], None)):
            block = _headed(Block([rows[at]]), loose)
            while end < len(rows) and end not in spans and _belongs(block, rows, kinds, end):
                block.rows.append(rows[end])
                end += 1
            _add(blocks, block, loose)
        else:
            loose.append(rows[at])
            header = rows[at] if kinds[at] == "header" and is_header(rows[at].cells) else header
            at = end
            continue
        loose, header, at = [], None, end
    if blocks:
        blocks[-1].below += loose
    return _without_other_numbers(blocks)


def _headed(block: Block, loose: Sequence[Row]) -> Block:
    """Find the block's count, header and label among the rows above it."""
    head = list(loose[-_HEAD:])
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
    texts = [k for k in texts if not _is_answer(head, k) and not _is_index_name(head[k], block)]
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
    if len(row.cells) not in (width, width - 1) or is_title(row) or _is_answer(head, k):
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


def _is_answer(head: Sequence[Row], k: int) -> bool:
    """Whether the row gives an answer. A label like "Week: 2" is rarer than "Potts: 230"."""
    has_value = answer_in(head[k]) is not None and kind_of(head[k]) != "count"
    return has_value or is_answer_label(head[k].text)


def _is_index_name(row: Row, block: Block) -> bool:
    """pandas prints the name of its index on a line under the header."""
    under_header = block.header is not None and row.number > block.header.number
    return under_header and column_of(row.text) in LABELS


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
    if not loose or not (valued or (_is_answer(loose, len(loose) - 1) and block.jobs > 1)):
        return 0
    numbers: list[str] = []
    end = at
    while end < len(rows) and len(numbers) < block.jobs and all(map(str.isdigit, rows[end].filled)):
        numbers += rows[end].filled
        end += 1
    is_count = valued and whole(loose[-1].text) == end - at and not is_answer_label(loose[-2].text)
    return end - at if len(numbers) == block.jobs and is_numbering(numbers) and not is_count else 0


def _add(blocks: list[Block], block: Block, loose: Sequence[Row]) -> None:
    """Begin another instance with the block, or else give its rows to the last one."""
    if not blocks:
        blocks.append(block)
        return
    last = blocks[-1]
    if _goes_on(block, last):
        last.above += loose
        last.rows += block.rows
    elif _begins_an_instance(block, last):
        if block.label or not any(map(answer_in, blocks[0].before[-_HEAD:])):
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


def _without_other_numbers(blocks: list[Block]) -> list[Block]:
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
