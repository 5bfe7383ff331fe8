"""Source code as a tree of brackets with words in them. Nothing in it is ever run."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from carlier.messages import say
from carlier.model import MAX_JOBS, CarlierError

MAX_DEPTH = 50
_MAX_TOKENS = 30 * MAX_JOBS
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_TOKEN = re.compile(
    r"""(?P<comment>(?:\#|//|%|```|~~~)[^\n]*|/\*(?s:.*?)(?:\*/|\Z)
                |(?:(?<=[0-9,;=\[][ ])|(?<=\[))\.\.\.[ ]*\n)
    |(?P<string>(?<!\\)"(?:[^"\\\n]|\\.){0,1000}"|(?<![\w\])\\])'(?:[^'\\\n]|\\.){0,1000}'
               |[“‘„][^”’“\n]{0,200}[”’“])
    |(?P<open>[(\[{])
    |(?P<close>[)\]}])
    |(?P<assign>:=|<-|=>|=|:(?!:))
    |(?P<mark>[,;|\n])
    |(?P<word>(?:[^\s,;|()\[\]{}=:"\#%</]|::|<[\w\s,:<]{1,80}>|<(?!-)|/(?![/*]))++|")""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str  # word, string, assign, or mark: a comma, semicolon, bar or line end
    text: str
    line: int


@dataclass
class Bracket:
    kind: str  # the opening bracket; empty for the whole text
    line: int
    pieces: list["Token | Bracket"] = field(default_factory=list)
    size: int = 0  # tokens inside it, at any depth
    text: str = ""  # always empty, so that any piece can be asked for its text


CodeElement = Token | Bracket


def brackets_of(text: str) -> tuple[Bracket, list[Token]]:
    """The whole text as one bracket, and the comments."""
    stack = [Bracket("", 1)]
    comments = []
    line = 1
    for count, found in enumerate(_TOKEN.finditer(text)):
        kind, token = found.lastgroup or "", found[0]
        if count > _MAX_TOKENS:
            raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
        if kind == "comment":
            if not token.startswith(("```", "~~~", "...")):  # a fence, or MATLAB's "line goes on"
                comments.append(Token(kind, token, line))
        elif kind == "open":
            if len(stack) > MAX_DEPTH:
                raise CarlierError("error.nesting", limit=MAX_DEPTH)
            stack.append(Bracket(token, line, size=-count))
        elif kind == "close" and len(stack) > 1:
            closed = stack.pop()
            if token != _CLOSERS[closed.kind]:
                raise _unclosed(closed)
            closed.size += count - 1
            stack[-1].pieces.append(closed)
        else:  # a closing bracket with none open, as in "1)", is only a word
            stack[-1].pieces.append(Token("word" if kind == "close" else kind, token, line))
        line += token.count("\n")
    if len(stack) > 1:
        raise _unclosed(stack[-1])
    return stack[0], comments


def _unclosed(bracket: Bracket) -> CarlierError:
    place = say("place.line", n=bracket.line)
    return CarlierError("error.bracket", place=place, bracket=bracket.kind)
