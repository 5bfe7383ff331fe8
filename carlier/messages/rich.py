"""Text with italics, subscripts and superscripts, and the small markup that makes it.

In a template, `<name>` is a placeholder and `$...$` is maths, where a lone letter is italic,
`_[...]` is a subscript and `^[...]` a superscript. The template is parsed before the values go
in, so a value is always shown as it is, whatever it contains.
"""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from html import escape
from typing import Literal, NamedTuple

Script = Literal["", "sub", "sup"]


class Span(NamedTuple):
    text: str
    italic: bool = False
    script: Script = ""
    key: str = ""  # what it names, such as job:3, for the player to light up


class Rich(tuple[Span, ...]):
    """A line of typeset text."""

    __slots__ = ()


class Jobs(str):
    """A text in which every number is a job's, such as a set or an order."""

    __slots__ = ()


PLACEHOLDER = re.compile(r"(<\w+>|@[Cq+])")  # terms.py gives the values of those with @
_SCRIPT = re.compile(r"([_^])\[(.*?)\]")
_LONE_LETTER = re.compile(r"(?<![^\W\d])(?<!\.)([^\W\d])(?![^\W\d])")


def literal(value: object) -> Rich:
    """Any value as text, with no markup read from it."""
    if isinstance(value, Jobs):
        parts = filter(None, re.split(r"(\d+)", value))
        return Rich(Span(part, key=f"job:{part}" if part.isdigit() else "") for part in parts)
    return value if isinstance(value, Rich) else Rich([Span(str(value))])


def unkeyed(text: Rich) -> Rich:
    """For paper, where nothing can be pointed at."""
    return _merged(Span(span.text, span.italic, span.script) for span in text)


def join(parts: Iterable[object], separator: str = "") -> Rich:
    spans: list[Span] = []
    for part in parts:
        spans += [Span(separator), *literal(part)] if spans else literal(part)
    return _merged(spans)


def fill(template: str, values: Mapping[str, object]) -> Rich:
    """Typeset a template and put the values in."""
    spans: list[Span] = []
    for span, is_placeholder in _parse(template):
        if is_placeholder:
            value = literal(values[span.text])
            if value and value[0].text.startswith("−") and plain(_merged(spans)).endswith("− "):
                value = join(["(", value, ")"])
            spans += [Span(x.text, x.italic, x.script or span.script, x.key) for x in value]
        else:
            spans.append(span)
    return _merged(spans)


@lru_cache(maxsize=2048, typed=True)
def maths(template: str, /, **values: object) -> Rich:
    """A formula: the same in every language.

    >>> html(maths("q_[<c>] := <new>", c=1, new=38))
    '<i>q</i><sub>1</sub> := 38'
    """
    return fill(f"${template}$", values)


def plain(text: Rich) -> str:
    """For a terminal or a screen reader.

    >>> plain(maths("C_[max](π^[S]) = r_[c] + q_[1]"))
    'Cmax(π^S) = r_c + q1'
    """
    marks = {("sub", True): "_", ("sup", True): "^"}
    return "".join(marks.get((span.script, span.italic), "") + span.text for span in text)


@lru_cache(maxsize=4096)
def html(text: Rich) -> str:
    parts = []
    for span in text:
        part = escape(span.text, quote=False)
        part = f"<i>{part}</i>" if span.italic else part
        part = f'<span data-key="{span.key}">{part}</span>' if span.key else part
        parts.append(f"<{span.script}>{part}</{span.script}>" if span.script else part)
    return "".join(parts)


@lru_cache(maxsize=2048)
def _parse(template: str) -> tuple[tuple[Span, bool], ...]:
    """The template's spans, each with whether it is a placeholder."""
    tokens: list[tuple[Span, bool]] = []
    for index, part in enumerate(template.split("$")):
        if index % 2 == 0:
            tokens += _tokens(part, "", in_maths=False)
            continue
        pieces = _SCRIPT.split(part)
        tokens += _tokens(pieces[0], "", in_maths=True)
        for mark, inside, after in zip(pieces[1::3], pieces[2::3], pieces[3::3]):
            tokens += _tokens(inside, "sub" if mark == "_" else "sup", in_maths=True)
            tokens += _tokens(after, "", in_maths=True)
    return tuple(tokens)


def _tokens(text: str, script: Script, *, in_maths: bool) -> Iterable[tuple[Span, bool]]:
    for index, part in enumerate(PLACEHOLDER.split(text)):
        if index % 2:
            yield Span(part.strip("<>"), script=script), True
        else:
            for k, piece in enumerate(_LONE_LETTER.split(part) if in_maths else [part]):
                yield Span(piece, k % 2 == 1, script), False


def _merged(spans: Iterable[Span]) -> Rich:
    merged: list[Span] = []
    for span in spans:
        if merged and merged[-1][1:] == span[1:] and not span.key:
            merged[-1] = Span(merged[-1].text + span.text, span.italic, span.script)
        elif span.text:
            merged.append(span)
    return Rich(merged)
