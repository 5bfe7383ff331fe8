"""Data pasted from a program: Python, numpy, pandas, C, C++, Java, MATLAB, R or MiniZinc.

In all of them, data is values in brackets, perhaps with a name before `=` or `:`. That is all we
understand. Anything else, such as `2 * 3`, stays text, and so is refused where a number is due.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from carlier.instances.cells import Row
from carlier.instances.forms.brackets import Bracket, CodeElement, Token, brackets_of
from carlier.instances.forms.groups import Group, NestedValue
from carlier.instances.forms.text import comment_row
from carlier.instances.headers import TIMES, column_of, is_header

_NUMBER = re.compile(r"(?<![\w.])[0-9]+(\.[0-9]*)?")
_LITERAL = re.compile(r"(-?[0-9][0-9_']*)(\.0*)?(?:[uU]?[lL]{0,2}|[fF])")
_TYPE = re.compile(
    r"u?int\w{0,4}|long|short|unsigned|double|float|size_t|auto|const(expr)?|static|final|public"
    r"|private|var|let|val|param|Integer|.*(<|::).*"
)
_CAST = re.compile(r"(np\.|numpy\.)?(u?int|float)[0-9]*")
# Calls that only hold what they are given. Any other, such as sorted or range, computes.
_HOLDERS = re.compile(
    r"|(as)?array|array1d|matrix|tensor|list|tuple|dict|c|of|aslist|(mutable)?listof|\w*arrayof"
    r"|series|dataframe|data\.frame|frame|from_dict|from_records|vec!|(array)?list<.*|.*vector<.*",
    re.IGNORECASE,
)
_FIELD = re.compile(
    r"\s++(?:(\w+): *(?:int|float|str)\b"  # Python's dataclass
    r"|(?:(?:public|private|final|unsigned|long|int|double|\S*[sS]tring) ){1,4}(\w+);)"
)
_CLASS = re.compile(r"\b(?:class|struct|record) (\w+)")
_SIGNATURE = re.compile(r"\b(\w++) ?\(([^()]{1,300})\)")
_SAMPLE = 200_000  # characters that decide whether a text is code


def is_code(text: str) -> bool:
    """Whether more of the text's numbers stand in brackets than in rows outside them."""
    inside = outside = depth = 0
    for line in text[:_SAMPLE].split("\n"):
        bare = 0
        for part in re.split(r"([(\[{}\])])", re.split("#|//|%", line)[0]):
            if part in ("(", "[", "{"):
                depth += 1
            elif part in (")", "]", "}"):
                depth = max(0, depth - 1)
            elif depth:
                inside += len(_NUMBER.findall(part))
            else:
                bare += len(_NUMBER.findall(part))
        if bare >= 3:
            outside += bare
    return inside >= 3 and inside > outside


def parsed(text: str) -> tuple[Group, list[Row]]:
    """The statements, and the comments."""
    whole, comments = brackets_of(text)
    rows = [comment_row(each.line, each.text.lstrip("#/%* "), each.text) for each in comments]
    lines = text[:_SAMPLE].split("\n")
    rows = sorted([*rows, *_fields(lines), *_constructors(lines)], key=lambda row: row.number)
    return _group(whole), [row for row in rows if row.cells]


def _fields(lines: Sequence[str]) -> Iterator[Row]:
    """A class or a struct says in which order a job's values come, as a comment might."""
    fields = [(number, _FIELD.match(line)) for number, line in enumerate(lines, 1)]
    for is_field, found in groupby(fields, key=lambda field: field[1] is not None):
        run = list(found)
        names = ", ".join(field[1] or field[2] for _, field in run if field)
        if is_field and is_header(names.split(", ")):
            yield comment_row(run[0][0], names, names)


def _constructors(lines: Sequence[str]) -> Iterator[Row]:
    """So do a constructor's parameters, whether written `p`, `int p` or `p: int = 0`."""
    makers = {"__init__"}
    for number, line in enumerate(lines, 1):
        makers.update(_CLASS.findall(line))
        for maker, parameters in _SIGNATURE.findall(line):
            if maker not in makers:
                continue
            names = re.findall(r"\b(\w++) *+(?:[:=][^,]*+)?(?:,|$)", parameters)
            written = ", ".join(name for name in names if name != "self")
            if is_header(names):
                yield comment_row(number, written, written)


def _group(bracket: Bracket, maker: str = "") -> Group:
    rows = [_items(row, bracket) for row in _rows(bracket)]
    is_matrix = bracket.kind in ("[", "(") and len(rows) > 1 and any(len(row) > 1 for row in rows)
    if is_matrix and all(isinstance(item.value, str) for row in rows for item in row):
        items = [
            NestedValue("", Group(row, row[0].line, wrapped=True), row[0].line) for row in rows
        ]
        return Group(items, bracket.line, maker)
    is_program = not bracket.kind or (
        bracket.kind == "{" and any(piece.text == ";" for piece in bracket.pieces)
    )
    items = [item for row in rows for item in _unpacked(row)]
    return Group(items, bracket.line, maker, is_program=is_program)


def _unpacked(items: list[NestedValue]) -> list[NestedValue]:
    """`r, p, q = [...], [...], [...]` gives each list its name."""
    half = len(items) // 2
    if len(items) % 2 == 0 or not items[half].key or sum(1 for item in items if item.key) > 1:
        return items
    if not all(item.cell.isidentifier() for item in items[:half]):
        return items
    names = [*(item.cell for item in items[:half]), items[half].key]
    return [item._replace(key=name) for name, item in zip(names, items[half:])]


def _rows(bracket: Bracket) -> Iterator[list[CodeElement]]:
    """The statements of a program, or the rows of a matrix."""
    row: list[CodeElement] = []
    pieces = bracket.pieces
    for k, piece in enumerate(pieces):
        if piece.kind != "mark" or piece.text == ",":
            row.append(piece)
        elif row and (
            piece.text != "\n" or _line_ends_row(row[-1], pieces[k + 1 : k + 2], bracket)
        ):
            yield row
            row = []
    if row:
        yield row


def _line_ends_row(last: CodeElement, following: Sequence[CodeElement], bracket: Bracket) -> bool:
    if last.kind == "assign":
        opens = any(isinstance(piece, Bracket) for piece in following)
        return last.text == ":" and not bracket.kind and not opens
    return last.text != "," and not any(piece.text == "," for piece in following)


def _items(row: Sequence[CodeElement], bracket: Bracket) -> list[NestedValue]:
    """Commas part the items. With no commas, spaces do, as in numpy's output and MATLAB."""
    if bracket.kind and len(row) > 1:
        simple = all(piece.kind in ("word", "string") for piece in row)
        if (simple and bracket.kind != "{") or all(isinstance(piece, Bracket) for piece in row):
            return [_item([piece]) for piece in row]
    items = []
    pieces: list[CodeElement] = []
    for piece in row:
        if piece.text != "," or piece.kind != "mark":
            pieces.append(piece)
        else:
            items.append(_item(pieces) if pieces else NestedValue("", "", piece.line))
            pieces = []
    return [*items, _item(pieces)] if pieces else items


def _item(pieces: Sequence[CodeElement]) -> NestedValue:
    line = pieces[0].line
    if len(pieces) == 1:
        [piece] = pieces
        return NestedValue("", _scalar(piece) if isinstance(piece, Token) else _value(pieces), line)
    signs = [k for k, piece in enumerate(pieces) if piece.kind == "assign"]
    if signs and signs[-1] and pieces[signs[-1] - 1].text in ("+", "-", "*", "/"):  # q += [1]
        return NestedValue("", _value(pieces[signs[-1] + 1 :]), line)
    if signs:
        return NestedValue(_name(pieces[: signs[-1]]), _value(pieces[signs[-1] + 1 :]), line)
    name = _name(pieces[:-1])
    is_use = "." in pieces[-2].text or pieces[0].text == "del"  # df.head() is no list of heads
    if isinstance(pieces[-1], Bracket) and column_of(name) in TIMES and not is_use:  # r{0, 2}
        return NestedValue(name, _value(pieces[-1:]), line)
    return NestedValue("", _value(pieces), line)


def _name(pieces: Sequence[CodeElement]) -> str:
    """The name in `int r[4]`, `r: list[int]`, `array[1..n] of int: r` or `"r"`."""
    if len(pieces) == 1 and isinstance(pieces[0], Token) and pieces[0].kind == "string":
        return _scalar(pieces[0])
    signs = [k for k, piece in enumerate(pieces) if piece.kind == "assign"]
    if signs:
        before, after = pieces[: signs[-1]], pieces[signs[-1] + 1 :]
        annotated = len(before) == 1 and not _TYPE.fullmatch(before[0].text)
        pieces = before if annotated else after
    inner = [piece.pieces for piece in pieces if isinstance(piece, Bracket)]
    if inner and len(inner[-1]) == 1 and inner[-1][0].kind == "string":  # df["r"] = ...
        return _name(inner[-1])
    words = [piece.text for piece in pieces if piece.text and not _TYPE.fullmatch(piece.text[:200])]
    return " ".join(word.rpartition(".")[2].strip("$*&") for word in words).strip(" -")


def _value(pieces: Sequence[CodeElement]) -> "str | Group":
    brackets = [(piece.size, k) for k, piece in enumerate(pieces) if isinstance(piece, Bracket)]
    if not brackets:
        # Two spaces, or "2 300" with its comma forgotten would pass for a number.
        return "  ".join(_scalar(piece) for piece in pieces if isinstance(piece, Token))
    at = max(brackets)[1]
    bracket = pieces[at]
    assert isinstance(bracket, Bracket)
    words = [piece.text for piece in pieces[:at] if piece.text]
    maker = words[-1] if words and bracket.kind == "(" else ""
    group = _unwrapped(_group(bracket, maker), bracket)
    if _CAST.fullmatch(maker) and len(group.items) == 1:
        return group.items[0].value
    return replace(group, computed=True) if _is_worked_on(pieces, at, group) else group


def _is_worked_on(pieces: Sequence[CodeElement], at: int, group: Group) -> bool:
    """Whether more is done to the bracket, as in `2 * [...]`, `[...] + [...]` or `[...].T`."""
    before = [piece.text for piece in pieces[:at]]
    after = [piece.text for piece in pieces[at + 1 :]]
    if after == ["'"]:  # MATLAB's transposition changes nothing in a flat list
        return not group.is_flat
    is_list_mark = re.fullmatch(r"[-*]|[0-9]+[.)]?", "".join(before)) and pieces[at].kind == "("
    operators = any(word[-1:] in ("+", "-", "*", "/") or "*" in word for word in before)
    return bool("".join(after).strip("$.")) or "" in after or (operators and not is_list_mark)


def _unwrapped(group: Group, bracket: Bracket) -> Group:
    """`np.array([...], dtype=int)` is its list, and `jobs.append(Job(...))` is its job."""
    if bracket.kind != "(":
        return group
    holds = _HOLDERS.fullmatch(group.maker.rpartition(".")[2]) is not None
    inner = [item for item in group.items if isinstance(item.value, Group)]
    if any(item.key in ("columns", "index") for item in inner):
        return Group([item._replace(key=item.key or "data") for item in group.items], group.line)
    others = [item for item in group.items if isinstance(item.value, str)]
    if len(inner) == 1 and inner[0].key in ("", "data") and isinstance(inner[0].value, Group):
        if group.maker == "array2d":
            return _in_rows(inner[0].value, others[-1].cell if others else "")
        if holds and all(item.key or ".." in str(item.value) for item in others):
            return inner[0].value
        if not others:
            return replace(inner[0].value, maker=group.maker)
    return replace(group, maker="") if holds and group.maker else group


def _in_rows(values: Group, columns: str) -> Group:
    """MiniZinc's array2d(1..n, 1..3, [...]) is one long list, and the range of its columns."""
    found = re.fullmatch(r"1\s*\.\.\s*([1-9])", columns)
    if not found:
        return replace(values, computed=True)
    width = int(found[1])
    rows = [values.items[k : k + width] for k in range(0, len(values.items), width)]
    return Group(
        [NestedValue("", Group(row, row[0].line), row[0].line) for row in rows], values.line
    )


def _scalar(token: Token) -> str:
    if token.kind == "string":
        return re.sub(r"\\(.)", r"\1", token.text[1:-1]).strip()
    if token.text.isdigit():
        return token.text
    literal = _LITERAL.fullmatch(token.text)
    return re.sub("[_']", "", literal[1]) if literal else token.text
