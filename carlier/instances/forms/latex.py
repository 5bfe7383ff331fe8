"""Tables typeset in LaTeX."""

import re
from collections.abc import Sequence

from carlier.instances.cells import Row
from carlier.instances.forms.splitting import loose_row
from carlier.instances.forms.text import MAX_LINES, TextLine, comment_row
from carlier.model import MAX_JOBS, CarlierError

_ENVIRONMENT = re.compile(r"[\s$]*+(\\\[)?\\begin\{(tabular|array|longtable|tblr|[pb]?matrix)")
_ARGUMENT = r"\{(?:[^{}]|\{[^{}]{0,80}\}){0,200}\}"
_LAYOUT = re.compile(
    rf"\\begin\{{(?:tabular|array|longtable|tblr)[x*]?\}}(?:\[\w*\])?(?:{_ARGUMENT})*"
    rf"|\\(?:begin|end|label|cline|rowcolor|cellcolor|vspace|usepackage|documentclass)"
    rf"(?:\[[^][]{{0,40}}\])?{_ARGUMENT}(?:\[[!a-zA-Z]*\])?|\\cmidrule(?:\(\w*\))?{_ARGUMENT}"
    r"|\\(?:hline|toprule|midrule|bottomrule|centering|small)\b|(?<!\\)\\[\[\]]"
)
_CAPTION = re.compile(rf"\\caption({_ARGUMENT})")
_SPAN = re.compile(rf"\\multicolumn\{{([0-9]{{1,2}})\}}{_ARGUMENT}")
_ROW_END = re.compile(r"\\\\(?:\[[^][]{0,20}\])?|\\tabularnewline")
_SIGNS = {r"\sum": "Σ", r"\Sigma": "Σ", r"\pi": "π", r"\max": "max", r"\min": "min"}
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
    pieces: list[str] = []
    start = (0, "")
    for number, line in lines:
        text, *comment = re.split(r"(?<!\\)%", line, maxsplit=1)
        for words in (*comment, *map(_plain, _CAPTION.findall(text))):
            comments.append(comment_row(number, words, line))
        ends_table = "\\end{" in text or not marked
        parts = _ROW_END.split(_LAYOUT.sub("", _CAPTION.sub("", text)))
        if len(rows) + len(parts) > MAX_LINES:
            raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
        for k, part in enumerate(parts, 1):
            if part.strip():
                start = start if pieces else (number, line)
                pieces.append(part)
            is_text = len(pieces) == 1 and "&" not in pieces[0]
            if pieces and (k < len(parts) or ends_table or is_text):
                rows.append(_row(*start, " ".join(pieces)))
                pieces = []
    if pieces:
        rows.append(_row(*start, " ".join(pieces)))
    return rows, comments


def _row(number: int, line: str, text: str) -> Row:
    if "&" not in text:
        return loose_row(number, _plain(text))._replace(source=line)
    cells = []
    for cell in re.split(r"(?<!\\)&", text):
        span = _SPAN.search(cell)
        cells += [_plain(_SPAN.sub("", cell)), *[""] * (int(span[1]) - 1 if span else 0)]
    return Row(number, cells, source=line)


def _plain(cell: str) -> str:
    """Without fonts and braces. Any other command stays, so that \\frac12 is no number."""
    for command, sign in _SIGNS.items():
        cell = cell.replace(command, sign)
    cell = re.sub(r"(?<=[0-9])\}\{(?=[0-9])", "/", _STYLE.sub("", cell))
    cell = re.sub(r"(?<!\\)[${}]", "", cell).replace("~", " ")
    return re.sub(r"\\([&%#_$])", r"\1", cell).strip()
