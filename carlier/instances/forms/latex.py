"""Tables typeset in LaTeX."""

import re
from collections.abc import Sequence

from carlier.instances.cells import Row, check_size
from carlier.instances.forms.text import TextLine, comment_row, loose_row

_ENVIRONMENT = re.compile(r"[\s$]*+(\\\[)?\\begin\{(tabular|array|longtable|tblr|[pb]?matrix)")
_ARGUMENT = r"\{(?:[^{}]|\{[^{}]{0,80}\}){0,200}\}"
_LAYOUT = re.compile(
    rf"\\begin\{{(?:tabular|array|longtable|tblr)[x*]?\}}(?:\[\w*\])?(?:{_ARGUMENT})*"
    rf"|\\(?:begin|end|label|cline|rowcolor|cellcolor|vspace|usepackage|documentclass)"
    rf"(?:\[[^][]{{0,40}}\])?{_ARGUMENT}(?:\[[!a-zA-Z]*\])?|\\cmidrule(?:\(\w*\))?{_ARGUMENT}"
    r"|\\(?:hline|toprule|midrule|bottomrule|centering|small)\b|(?<!\\)\\[\[\]]"
)
_CAPTION = re.compile(rf"\\caption({_ARGUMENT})")
_SPAN = re.compile(rf"\\multicolumn\{{([0-9]{{1,2}})\}}{_ARGUMENT}\s*({_ARGUMENT})")
_ROW_END = re.compile(r"\\\\(?:\[[^][]{0,20}\])?|\\tabularnewline")
_SIGNS = {"sum": "Σ", "Sigma": "Σ", "pi": "π"}
_STYLE = re.compile(
    r"\\(text\w*|math\w*|bf|it|rm|em|emph|bm|boldsymbol|bfseries|num)\b"
    r"|\\(wide)?(tilde|bar|hat|overline)\b|\\[,;! ]"
)


def is_latex(lines: Sequence[TextLine]) -> bool:
    top = [line[:2000] for _, line in lines[:200]]
    rows = [line for line in top if line.count("&") >= 2 and not re.search("[,;\t]", line[:3])]
    unquoted = [line for line in rows if "\\\\" in line or not re.search("[,;\t]", line)]
    return any(map(_ENVIRONMENT.match, top)) or 2 * len(unquoted) > len(top)


def latex_rows(lines: Sequence[TextLine]) -> tuple[list[Row], list[Row]]:
    """The rows, and the comments and captions. A row may run over several lines."""
    rows: list[Row] = []
    comments = []
    marked = any(_ROW_END.search(line) for _, line in lines)
    unfinished: list[TextLine] = []  # the pieces of a row so far
    for number, line in lines:
        text, *comment = re.split(r"(?<!\\)%", line, maxsplit=1)
        for words in (*comment, *map(_plain, _CAPTION.findall(text))):
            comments.append(comment_row(number, words, line))
        parts = _ROW_END.split(_LAYOUT.sub("", _CAPTION.sub("", text)))
        check_size(len(rows) + len(parts), per_job=3)
        is_complete = "\\end{" in text or not marked or number == lines[-1][0]
        for k, part in enumerate(parts, 1):
            unfinished += [(number, part)] if part.strip() else []
            if unfinished and (k < len(parts) or is_complete or "&" not in unfinished[0][1]):
                rows.append(_row(unfinished[0][0], " ".join(piece for _, piece in unfinished)))
                unfinished = []
    return rows, comments


def _row(number: int, text: str) -> Row:
    if "&" not in text:
        return loose_row(number, _plain(text))._replace(source=text)
    spread = _SPAN.sub(lambda span: span[2] + "&" * (int(span[1]) - 1), text)
    return Row(number, [_plain(cell) for cell in re.split(r"(?<!\\)&", spread)], source=text)


def _plain(cell: str) -> str:
    """Without fonts and braces. Any other command stays, so that \\frac12 is no number."""
    cell = re.sub(r"\\(sum|Sigma|pi|max|min)", lambda found: _SIGNS.get(found[1], found[1]), cell)
    cell = re.sub(r"(?<=[0-9])\}\{(?=[0-9])", "/", _STYLE.sub("", cell))
    cell = re.sub(r"(?<!\\)[${}]", "", cell).replace("~", " ")
    return re.sub(r"\\([&%#_$])", r"\1", cell).strip()
