"""Cutting a file's rows into blocks: the jobs of one instance, and what stands around them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from carlier.instances.cells import Row, count_numeric, is_numbering, looks_numeric, whole
from carlier.instances.headers import LABELS, column_of, is_header
from carlier.instances.layout.answers import answer_in, begins_an_answer, is_answer_label
from carlier.instances.layout.lines import count_in, is_label, is_series, with_words_joined
from carlier.instances.layout.sideways import as_side, sideways_spans
from carlier.instances.layout.upright import header_above
from carlier.instances.tables import usual_width
from carlier.instances.totals import is_total_label
from carlier.messages import Message

_PREAMBLE = 8  # rows above the jobs in which their label, header and count are sought


@dataclass
class Block:
    rows: list[Row]
    sideways: bool = False
    label: Row | None = None
    header: Row | None = None
    count: Row | None = None
    name: str = ""  # if JSON gives one
    unused: list[Row] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    @property
    def is_full(self) -> bool:
        return self.count is not None and whole(self.count.cells[0]) == len(self.rows)

    @property
    def has_names(self) -> bool:
        return self.sideways or (self.header is not None and is_header(self.header.cells))

    @property
    def width(self) -> int:
        return usual_width([with_words_joined(row) for row in self.rows[:50]])

    @property
    def jobs(self) -> int:
        return len(as_side(self.rows[-1]).cells) - 1 if self.sideways else len(self.rows)

    def is_labelled_apart_from(self, last: "Block") -> bool:
        """Whether its label is surely an instance's, by itself or as the next in a series."""
        label, before = (each.label.text if each.label else "" for each in (self, last))
        return is_label(label) or is_series([before, label])


def blocks_of(rows: Sequence[Row]) -> list[Block]:
    spans = sideways_spans(rows)
    blocks: list[Block] = []
    loose: list[Row] = []  # the rows since the last block
    at = 0
    while at < len(rows):
        if at not in spans and blocks and (length := _order_length(rows, at, blocks[-1], loose)):
            blocks[-1].unused += loose
            at, loose = at + length, []
        elif at in spans or _begins_jobs(rows[at], loose):
            block = Block(list(rows[at : spans.get(at, at + 1)]), sideways=at in spans)
            before = _take_preamble(block, loose)
            at += len(block.rows)
            while at < len(rows) and at not in spans and _belongs(block, rows, at):
                block.rows.append(rows[at])
                at += 1
            _add(blocks, block, before, loose)
            loose = []
        else:
            loose.append(rows[at])
            at += 1
    if blocks:
        blocks[-1].unused += loose
    return _without_other_numbers(blocks)


def _order_length(rows: Sequence[Row], at: int, block: Block, loose: Sequence[Row]) -> int:
    """How many rows from here hold an order of the block's jobs, as a part of an answer."""
    valued = len(loose) > 1 and answer_in(loose[-2], loose[-1]) is not None
    if not loose or not (valued or (_is_answer(loose[-1]) and block.jobs > 1)):
        return 0
    numbers: list[str] = []
    end = at
    while end < len(rows) and len(numbers) < block.jobs and all(map(str.isdigit, rows[end].filled)):
        numbers += rows[end].filled
        end += 1
    is_count = valued and whole(loose[-1].text) == end - at and not is_answer_label(loose[-2].text)
    return end - at if len(numbers) == block.jobs and is_numbering(numbers) and not is_count else 0


def _is_answer(row: Row) -> bool:
    """A label like "Week: 2" is rarer than an answer like "Potts: 230"."""
    return (answer_in(row) is not None and row.kind != "count") or is_answer_label(row.text)


def _begins_jobs(row: Row, loose: Sequence[Row]) -> bool:
    has_header = any(each.kind == "header" for each in loose[-_PREAMBLE:])
    return row.kind == "job" or (has_header and _is_job_under_header(row, None))


def _is_job_under_header(row: Row, last: Row | None) -> bool:
    """Under a header, a job may have more words than numbers, or lack some of its values."""
    numbers = count_numeric(row.cells)
    if row.kind == "header" or answer_in(row) or begins_an_answer(row):
        return False
    if row.kind == "count":
        return numbers == 2 and row.cell(1) != "3"
    if row.spaced or len(row.filled) < 3:
        return numbers >= 3 and looks_numeric(row.cells[0])
    if last is None:  # the second line of a header has no digits
        return any(map(str.isdigit, row.text))
    return numbers > 0 or row.number == last.number + 1


def _belongs(block: Block, rows: Sequence[Row], at: int) -> bool:
    """Whether a row goes on with the jobs above it. A faulty job does, to be refused later."""
    row, last = rows[at], block.rows[-1]
    if block.sideways or block.is_full:
        is_labelled_anew = looks_numeric(last.cells[0]) and not looks_numeric(row.cells[0])
        return row.kind == "job" and not block.sideways and not is_labelled_anew
    if row.kind == "count":
        count = whole(row.cells[0]) if row.cell(1) in ("", "3") else None
        end = next((k for k in range(at + 1, len(rows)) if rows[k].kind != "job"), len(rows))
        is_alone = len(row.filled) == 1 and row.number > last.number + 1
        return not (is_alone or count_in(row) is not row or count == end - at - 1 > 0)
    return row.kind == "job" or (block.header is not None and _is_job_under_header(row, last))


def _take_preamble(block: Block, loose: Sequence[Row]) -> list[Row]:
    """Find the header, count and label among the rows above. Returns the rows before them."""
    top = max(0, len(loose) - _PREAMBLE)
    free = dict(enumerate(loose[top:], top))
    if not block.sideways and (found := header_above(free, block.rows[0])):
        block.header = found[1]
        del free[found[0]]
    if (k := _count_index(free, block)) is not None:
        block.count = count_in(free.pop(k))
    texts = [k for k, row in free.items() if row.kind == "text" and not _is_answer(row)]
    if block.header:  # pandas prints the name of its index on a line under the header
        texts = [k for k in texts if column_of(free[k].text) not in LABELS or k + 1 < len(loose)]
    if labels := [k for k in texts if is_label(free[k].text)] or texts:
        block.label = free.pop(labels[-1])
    start = next((k for k in range(top, len(loose)) if k not in free), len(loose))
    block.unused = [row for k, row in free.items() if k > start]
    return list(loose[:start])


def _count_index(above: dict[int, Row], block: Block) -> int | None:
    """The last count, unless it is an answer's value or a label stands between it and the jobs."""
    for k, row in reversed(above.items()):
        if row.kind == "count":
            fits = not block.sideways or count_in(row) is not row or whole(row.text) == block.jobs
            is_value = k - 1 in above and is_answer_label(above[k - 1].text)
            return k if fits and not is_value else None
        if is_label(row.text) or row.text.endswith(":"):
            break
    return None


def _add(blocks: list[Block], block: Block, before: list[Row], loose: list[Row]) -> None:
    """Begin another instance with the block, or else give its rows to the last one."""
    if not blocks:
        block.unused[:0] = before
        blocks.append(block)
        return
    last, first = blocks[-1], blocks[0]
    has_answer = any(is_answer_label(row.cells[0]) or row.text[-1] == ":" for row in loose[-3:])
    has_ended = last.unused and last.unused[-1].number > last.rows[-1].number
    if _goes_on_after_page_break(block, last):
        last.unused += loose
        last.rows += block.rows
    elif _begins_an_instance(block, last):
        # Answers follow their jobs, unless the first instance had its answer above it.
        above = [row for row in first.unused[:50] if row.number < first.rows[0].number]
        (block if any(map(answer_in, above)) and not block.label else last).unused += before
        blocks.append(block)
    elif last.is_full or last.sideways or has_ended or has_answer:
        last.unused += [*loose, *block.rows]
    else:  # stray text among the jobs, which the user can drop
        last.rows += [*loose, *block.rows]


def _goes_on_after_page_break(block: Block, last: Block) -> bool:
    """The header comes again, and the jobs' numbers count on."""
    if not block.header or not last.header or block.count or last.is_full:
        return False
    is_same = block.header.cells == last.header.cells and column_of(block.header.cells[0]) == "id"
    numbers = [whole(row.cells[0]) for row in (last.rows[-1], block.rows[0])]
    counts_on = numbers == [len(last.rows), len(last.rows) + 1]
    return is_same and counts_on and not block.is_labelled_apart_from(last)


def _begins_an_instance(block: Block, last: Block) -> bool:
    label = block.label
    if block.sideways or block.header or block.is_full or (label and is_label(label.text)):
        return True
    if last.count and not last.is_full:
        return False
    ends_in_colon = label is not None and label.text.endswith(":")  # as "Schedule:" does
    if block.count or not label:
        return block.count is not None and (not ends_in_colon or block.width == last.width)
    is_apart = label.number > last.rows[-1].number + 1 and not (last.count and ends_in_colon)
    is_alike = (last.label is not None or is_apart) and block.width == last.width
    return is_alike or block.is_labelled_apart_from(last)


def _without_other_numbers(blocks: list[Block]) -> list[Block]:
    """Beside real instances, a date or a table of marks is no instance."""
    are_real = [_is_instance(block, blocks[k + 1 : k + 2]) for k, block in enumerate(blocks)]
    if not any(are_real):
        return blocks
    owner = blocks[are_real.index(True)]
    for block, is_real in zip(blocks, are_real):
        if is_real:
            owner = block
        else:
            preamble = filter(None, (block.label, block.header, block.count))
            owner.unused += [*preamble, *block.rows, *block.unused]
    return [block for block, is_real in zip(blocks, are_real) if is_real]


def _is_instance(block: Block, following: Sequence[Block]) -> bool:
    if block.is_full or block.has_names:
        return True
    first = block.rows[0]
    if len(block.rows) == 1 and column_of(first.cell(0)) == "id" and is_numbering(first.cells[1:]):
        return False  # the top of a sideways table, cut off from it by a stray line
    if block.label and is_label(block.label.text):
        return True
    if block.width not in (3, 4) or all(is_total_label(row.cells[0]) for row in block.rows):
        return False
    is_before_another = any(each.header or each.count or each.sideways for each in following)
    return block.count is not None or len(block.rows) > 1 or not is_before_another
