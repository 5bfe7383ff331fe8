"""Data pasted from a program: Python, numpy, pandas, C, C++, Java, MATLAB, R or MiniZinc.

In all of them, data is values in brackets, perhaps with a name before `=` or `:`. That is all we
understand. Anything else, such as `2 * 3`, stays text, and so is refused where a number is due.
Nothing is ever run. Python's `ast` is not used, since the same rules must serve every language.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from carlier.instances.cells import Row, check_size
from carlier.instances.forms.text import comment_row, header_separator, lines_of
from carlier.instances.headers import is_header, is_time
from carlier.model import CarlierError

MAX_DEPTH = 50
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
_NUMBER = re.compile(r"(?<![\w.])[0-9]+(\.[0-9]*)?")
_NAMED_LIST = re.compile(r"\b(\w++)[\[\]\w]{0,9}+ ?(?:=|<-) ?[\w.!]{0,20}[(\[{]+\s*+-?[0-9]")
_LITERAL = re.compile(r"(-?[0-9][0-9_']*)(\.0*)?(?:[uU]?[lL]{0,2}|[fF])")
_TYPE = re.compile(
    r"u?int\w{0,4}|long|short|unsigned|double|float|size_t|auto|const(expr)?|static|final|public"
    r"|private|var|let|val|param|Integer|.*(<|::).*"
)
# Calls that only hold what they are given. Any other, such as sorted or range, computes.
_HOLDERS = re.compile(
    r"(?i)|(as)?array|array1d|matrix|tensor|list|tuple|dict|c|of|aslist|(mutable)?listof|\w*arrayof"
    r"|series|dataframe|frame|from_dict|from_records|vec!|(array)?list<.*|.*vector<.*"
)
_FIELD = r"[ \t]++(?:\w+: *(?:int|float|str)\b|(?:[\w:]+ ){1,4}\w+;).*\n"
_DECLARATION = re.compile(rf"(?m)^(?P<fields>(?:{_FIELD}){{3,}})|\b(\w++) ?\(([^()]{{1,300}})\)")
_DECLARED_NAME = re.compile(r"(?!self)\b(\w++) *+(?::[^:,\n][^,\n]*+|=[^,\n]*+)?(?:[,;\n]|$)")
_SAMPLE = 200_000  # characters that decide whether a text is code


class Token(NamedTuple):
    kind: str  # word, string, assign, bracket, or mark: a comma, semicolon, bar or line end
    text: str  # of a bracket, its opening sign
    line: Row
    inside: list["Token"]

    @property
    def is_program(self) -> bool:
        """Whether statements stand in this bracket, and not values."""
        return not self.text or (self.text == "{" and any(x.text == ";" for x in self.inside))


class Value(NamedTuple):
    """A single value; or a list, a dictionary, a call's arguments or a program's statements."""

    key: str  # empty if it has none
    text: str
    items: Sequence["Value"] = ()
    line: Row = Row(0, [], "json")
    maker: str = ""  # what is called with the items: Job, range, sorted
    kind: str = ""  # program; computed, if more is done to it; line, if a line of a long bracket

    @property
    def keys(self) -> list[str]:
        return [item.key for item in self.items]

    @property
    def cells(self) -> list[str]:
        return [item.text for item in self.items]

    @property
    def is_flat(self) -> bool:
        return not any(item.items for item in self.items)

    @property
    def by_key(self) -> dict[str, str]:
        """Its values by name, if any has one. The others get spaces, to tell them apart."""
        items = self.items if any(self.keys) else ()
        return {item.key or " " * min(k, 99): item.text for k, item in enumerate(items)}

    def get(self, key: str) -> "Value | None":
        return next((item for item in self.items if item.key == key), None)


def is_code(text: str) -> bool:
    """Whether it has lists r, p and q, or more numbers in brackets than in rows outside them."""
    text = text[:_SAMPLE]
    if header_separator(lines_of(text.partition("\n")[0])) and not re.match(r".*[=(\[{]", text):
        return False  # a CSV file, whatever brackets its jobs' names have
    depth, bare = 0, []
    for part in re.split(r"([(\[{}\])])", code := re.sub("(#|//|%).*", "", text)):
        depth = max(0, depth + (part in ("(", "[", "{")) - (part in (")", "]", "}")))
        bare.append("" if depth else part)
    outside = [len(_NUMBER.findall(line)) for line in "".join(bare).split("\n")]
    inside, in_rows = len(_NUMBER.findall(code)) - sum(outside), sum(n for n in outside if n >= 3)
    return inside > max(2, in_rows) or is_header(_NAMED_LIST.findall(text))


def code_values(text: str) -> tuple[Value, list[Row]]:
    """The statements, and the comments. A class's fields or its constructor count as a comment."""
    whole, comments = _tokens(text)
    rows = [comment_row(x.line.number, x.text.lstrip("#/%* "), x.line.source) for x in comments]
    makers = {"__init__", *re.findall(r"\b(?:class|struct|record) (\w+)", text)}
    for found in _DECLARATION.finditer(text[:_SAMPLE]):
        declared = found["fields"] or (found[3] if found[2] in makers else "")
        if is_header(names := _DECLARED_NAME.findall(declared)):
            written = ", ".join(names)
            rows.append(comment_row(text.count("\n", 0, found.start()) + 1, written, written))
    return _group(whole), rows


def _tokens(text: str) -> tuple[Token, list[Token]]:
    """The whole text as one bracket, and the comments."""
    check_size(text.count("\n"), per_job=6)
    lines = [Row(k, [], source=line[:400]) for k, line in enumerate(text.split("\n"), 1)]
    stack, at = [Token("bracket", "", lines[0], [])], 0
    comments: list[Token] = []
    for count, found in enumerate(_TOKEN.finditer(text)):
        check_size(count, per_job=30)
        token = Token(found.lastgroup or "", found[0], lines[at], [])
        at += token.text.count("\n")
        if stack[-1].text + token.text in ("()", "[]", "{}"):
            stack.pop()
        elif token.kind != "skipped":
            (comments if token.kind == "comment" else stack[-1].inside).append(token)
        if token.kind == "bracket":
            stack.append(token)
        if len(stack) > MAX_DEPTH:
            raise CarlierError("error.nesting", limit=MAX_DEPTH)
    if not stack[-1].is_program:  # a function may be pasted without its end
        raise stack[-1].line.error("error.bracket", bracket=stack[-1].text)
    return stack[0], comments


def _group(bracket: Token, maker: str = "") -> Value:
    rows = [_items(row, bracket) for row in _rows(bracket) if row]
    items = [item for row in rows for item in row]
    is_matrix = bracket.text in ("[", "(") and 1 < len(rows) < len(items)
    if is_matrix and not any(item.items for item in items):
        items = [Value("", "(…)", row, row[0].line, kind="line") for row in rows]
    kind = "program" if bracket.is_program else ""
    group = Value("", f"{maker}(…)", items, bracket.line, maker, kind)
    return _call(group) if bracket.text == "(" else group


def _rows(bracket: Token) -> list[list[Token]]:
    """The statements of a program, or the rows of a matrix. Some may be empty."""
    rows: list[list[Token]] = [[]]
    for token, following in zip(bracket.inside, [*bracket.inside[1:], bracket]):
        last = rows[-1][-1] if rows[-1] else token
        if token.kind != "mark" or token.text == ",":
            rows[-1].append(token)
        elif last.kind == "assign" and token.text == "\n":  # only Python's `if x:` ends there
            rows += [[]] if last.text == ":" and not bracket.text and not following.inside else []
        elif token.text != "\n" or "," not in (last.text, following.text):
            rows.append([])
    return rows


def _items(row: Sequence[Token], bracket: Token) -> list[Value]:
    """Commas part the items. With no commas, spaces do, as in numpy's output and MATLAB."""
    kinds = {token.kind for token in row}
    is_words = kinds <= {"word", "string"} and bracket.text != "{"
    if bracket.text and (is_words or kinds == {"bracket"}):
        return [_item([token]) for token in row]
    commas = [k for k, token in enumerate(row) if token.text == ","]
    parts = [row[start + 1 : end] for start, end in zip([-1, *commas], [*commas, len(row)])]
    items = [_item(part) if part else Value("", "", line=row[0].line) for part in parts]
    return _unpacked(items if parts[-1] else items[:-1])


def _unpacked(items: list[Value]) -> list[Value]:
    """`r, p, q = [...], [...], [...]` gives each list its name."""
    half = len(items) // 2
    if [2 * k + 1 for k, item in enumerate(items) if item.key] != [len(items)]:
        return items
    names = [*(item.text for item in items[:half]), items[half].key]
    named = [item._replace(key=name) for name, item in zip(names, items[half:])]
    return named if all(map(str.isidentifier, names)) else items


def _item(tokens: Sequence[Token]) -> Value:
    if len(tokens) == 1:
        return _group(tokens[0]) if tokens[0].kind == "bracket" else _value(tokens)
    if signs := [k for k, token in enumerate(tokens) if token.kind == "assign"]:
        is_change = tokens[signs[-1] - 1].text in ("+", "-", "*", "/")  # q += [1]
        name = "" if is_change else _name(tokens[: signs[-1]])
        return _value(tokens[signs[-1] + 1 :] or tokens[-1:])._replace(key=name)
    is_use = "." in tokens[-2].text or tokens[0].text == "del"  # df.head(5) is no list of heads
    if len(tokens[-1].inside) > 1 and is_time(name := _name(tokens[:-1])) and not is_use:  # r{0, 2}
        return _value(tokens[-1:])._replace(key=name)
    return _value(tokens)


def _name(tokens: Sequence[Token]) -> str:
    """The name in `int r[4]`, `r: list[int]`, `array[1..n] of int: r`, `"r"` or `df["r"]`."""
    if signs := [k for k, token in enumerate(tokens) if token.kind == "assign"]:
        is_annotated = signs[-1] == 1 and not _TYPE.fullmatch(tokens[0].text)
        tokens = tokens[:1] if is_annotated else tokens[signs[-1] + 1 :]
    for inner in [tokens, *(token.inside for token in tokens[-1:])]:
        if len(inner) == 1 and inner[0].kind == "string":
            return _scalar(inner[0])
    words = [x.text for x in tokens if x.kind != "bracket" and not _TYPE.fullmatch(x.text[:200])]
    return " ".join(word.rpartition(".")[2].strip("$*&") for word in words).strip(" -")


def _value(tokens: Sequence[Token]) -> Value:
    brackets = [k for k, token in enumerate(tokens) if token.kind == "bracket"]
    if not brackets:  # two spaces, or "2 300" with its comma forgotten would pass for a number
        return Value("", "  ".join(map(_scalar, tokens)), line=tokens[0].line)
    at = max(brackets, key=lambda k: (len(tokens[k].inside), k))
    before = [token.text for token in tokens[:at] if token.kind != "bracket"]
    after = "".join(token.text for token in tokens[at + 1 :]).strip("$.")
    group = _group(tokens[at], before[-1] if before and tokens[at].text == "(" else "")
    is_list_mark = re.fullmatch(r"[-*]|[0-9]+[.)]*", "".join(before)) and tokens[at].text == "("
    has_operator = any(re.search(r"[-+/]$|\*", word) for word in before) and not is_list_mark
    is_changed = after and not (after == "'" and group.is_flat)  # ' is MATLAB's transposition
    return group._replace(kind="computed") if has_operator or is_changed else group


def _call(call: Value) -> Value:
    """`np.array([...], dtype=int)` is its list, and `jobs.append(Job(...))` is its job."""
    holds = _HOLDERS.fullmatch(call.maker.rpartition(".")[2])
    inner = [item for item in call.items if item.items]
    others = [item for item in call.items if not item.items]
    if re.fullmatch(r"(np\.|numpy\.)?(u?int|float)[0-9]*", call.maker) and len(call.items) == 1:
        return call.items[0]
    if len(inner) == 1 and inner[0].key in ("", "data"):
        values, written = inner[0]._replace(key=""), " ".join([call.maker, *call.cells])
        if found := re.fullmatch(r"array2d .* 1 *\.\. *([1-9]) \S+", written):
            width = int(found[1])  # MiniZinc gives the range of the columns, and one long list
            rows = [values.items[k : k + width] for k in range(0, len(values.items), width)]
            return values._replace(items=[Value("", "(…)", row, row[0].line) for row in rows])
        if holds and all(item.key or ".." in item.text for item in others):
            return values
        if not others:
            return values._replace(maker=call.maker)
    return call._replace(maker="") if holds else call


def _scalar(token: Token) -> str:
    if token.kind == "string":
        return re.sub(r"\\(.)", r"\1", token.text[1:-1]).strip()
    literal = not token.text.isdigit() and _LITERAL.fullmatch(token.text)
    return re.sub("[_']", "", literal[1]) if literal else token.text
