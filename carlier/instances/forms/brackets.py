"""Source code as a tree of brackets with words in them. Nothing in it is ever run.

Python's own `ast` is not used, since the same few rules must serve C, Java, MATLAB, R and MiniZinc.
"""

import re
from typing import NamedTuple

from carlier.messages import say
from carlier.model import MAX_JOBS, CarlierError

MAX_DEPTH = 50
_MAX_TOKENS = 30 * MAX_JOBS
_TOKEN = re.compile(
    r"""(?P<skipped>(?:```|~~~)[^\n]*|(?:(?<=[0-9,;=\[][ ])|(?<=\[))\.\.\.[ ]*\n)
    |(?P<comment>(?:\#|//|%(?![ ]?\w+[ ]?(?:[)\]]|[=!]=)))[^\n]*|/\*(?s:.*?)(?:\*/|\Z))
    |(?P<string>(?<!\\)"(?:[^"\\\n]|\\.){0,1000}"|(?<![\w\])\\])[fr]?'(?:[^'\\\n]|\\.){0,1000}'
               |[“‘„][^”’“\n]{0,200}[”’“])
    |(?P<bracket>[(\[{])
    |(?P<assign>:=|<-|=>|=|:(?!:))
    |(?P<mark>[,;|\n])
    |(?P<word>(?:[^\s,;|()\[\]{}=:"\#%</]|::|<[\w\s,:<]{1,80}>|<(?!-)|/(?![/*]))++|[")\]}%])""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str  # word, string, assign, bracket, or mark: a comma, semicolon, bar or line end
    text: str  # of a bracket, its opening sign
    line: int
    inside: list["Token"]


def tokens_of(text: str) -> tuple[Token, list[Token]]:
    """The whole text as one bracket, and the comments."""
    stack = [Token("bracket", "", 1, [])]
    comments = []
    line = 1
    for count, found in enumerate(_TOKEN.finditer(text)):
        token = Token(found.lastgroup or "", found[0], line, [])
        line += token.text.count("\n")
        if token.kind == "comment":
            comments.append(token)
        elif stack[-1].text + token.text in ("()", "[]", "{}"):
            stack.pop()
        elif token.kind != "skipped":
            stack[-1].inside.append(token)
        if token.kind == "bracket":
            stack.append(token)
        if len(stack) > MAX_DEPTH:
            raise CarlierError("error.nesting", limit=MAX_DEPTH)
        if count > _MAX_TOKENS:
            raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if not is_program(stack[-1]):  # a function may be pasted without its end
        place = say("place.line", n=stack[-1].line)
        raise CarlierError("error.bracket", place=place, bracket=stack[-1].text)
    return stack[0], comments


def is_program(bracket: Token) -> bool:
    """Whether statements stand in the bracket, and not values."""
    return not bracket.text or (bracket.text == "{" and any(x.text == ";" for x in bracket.inside))
