"""The player's text panels, as HTML."""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from html import escape
from itertools import accumulate

from carlier.figures.job_marks import K_KEY, job_key
from carlier.lesson import notation as show
from carlier.lesson.methods import lesson_of
from carlier.messages import Message, Objective, Terms, Words, html, maths, signed
from carlier.player import picking
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step

_NODE_NAME = r"(?<![\w.:\"])(\d+\.[AB]\b|\(\d+(,\d+)*\))"
_LABELS, _DIGIT, _PADDING = 86, 7.5, 14  # widths in the table of data
_MOST_COLUMNS = 40
_LISTED = 12  # open nodes
CellAttributes = Callable[[int, int], str]  # by the row's place among r, p and q, and the job


def note_html(kind: str, message: Message, words: Words) -> str:
    """`kind` is good, bad or info."""
    role = "alert" if kind == "bad" else "status"
    return f'<p class="note {kind}" role="{role}">{words.html(message)}</p>'


def rows_html(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """The inside of a table. The cells are HTML already. The first of each row is its heading."""
    top = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    return f"<tr>{top}</tr>" + "".join(
        f'<tr><th scope="row">{first}</th>{"".join(f"<td>{cell}</td>" for cell in rest)}</tr>'
        for first, *rest in rows
    )


def pointable(content: str, snapshot: Snapshot) -> str:
    """The names of nodes, and the letters c and K, get the keys that light up what they mean."""
    content = re.sub(_NODE_NAME, r'<span data-key="node:\g<0>">\g<0></span>', content)
    if snapshot.c:
        for letter, key in (("c", job_key(snapshot.c)), ("K", K_KEY)):
            content = content.replace(f"<i>{letter}</i>", f'<i data-key="{key}">{letter}</i>')
    return content


def best_so_far(step: Step, words: Words) -> str:
    if step.ub is None:
        return ""
    key = "panel.optimum" if step.phase == "result" else "panel.best_so_far"
    return f'<span data-term="UB" tabindex="0">{words.html(key, ub=Objective(step.ub))}</span>'


def data_cells(snapshot: Snapshot, jobs: Sequence[int]) -> dict[str, list[str]]:
    """r, p and q or d of these jobs, with a changed value after its old one struck out."""
    terms = Terms(snapshot.max_due)
    marked = {}
    for change in snapshot.changes:
        old, new = show.old_and_new(change, terms)
        marked[change.field, change.job] = f"<del>{old}</del> <ins>{new}</ins>"
    r, p, q = snapshot.data.r, snapshot.data.p, snapshot.data.q
    heads = [marked.get(("r", j), str(r[j - 1])) for j in jobs]
    tails = [marked.get(("q", j), signed(terms.tail(q[j - 1]))) for j in jobs]
    return {"r": heads, "p": [str(p[j - 1]) for j in jobs], terms.either("q", "d"): tails}


def editable_cells(step: Step) -> CellAttributes:
    """Which number of the instance each cell stands for. In the mirror, r and q are swapped."""
    columns = list(step.run.instance.times.items())
    if step.run.options.mirror and step.phase not in ("start", "result"):
        columns.reverse()

    def attributes(row: int, j: int) -> str:
        name, values = columns[row]
        return f' data-edit="{name}" data-job="{j}" data-value="{values[j - 1]}" tabindex="0"'

    return attributes


def node_data(
    snapshot: Snapshot, words: Words, width: float, editable: CellAttributes | None = None
) -> str:
    """As many jobs as fit this width: first those that the step is about."""
    changed = [change.job for change in snapshot.changes]
    wanted = [*snapshot.focus, *changed[:2], *snapshot.K, *changed, *snapshot.data.jobs]
    wanted = list(dict.fromkeys(wanted))[:_MOST_COLUMNS]
    columns = zip(map(str, wanted), *data_cells(snapshot, wanted).values())
    letters = (max(len(re.sub("<.*?>", "", cell)) for cell in column) for column in columns)
    ends = accumulate(_PADDING + _DIGIT * count for count in letters)
    jobs = wanted[: max(2, bisect(list(ends), width - _LABELS))]
    return data_table(snapshot, sorted(jobs), words, editable)


def data_table(
    snapshot: Snapshot, jobs: Sequence[int], words: Words, editable: CellAttributes | None = None
) -> str:
    n, roles = snapshot.data.n, snapshot.roles
    corner = words.html("panel.job" if len(jobs) == n else "panel.some_jobs", shown=len(jobs), n=n)
    head = "".join(
        f'<th scope="col" class="{roles.get(j, "")}" data-key="{job_key(j)}" tabindex="0">{j}</th>'
        for j in jobs
    )
    rows = ""
    for k, (field, cells) in enumerate(zip("rpq", data_cells(snapshot, jobs).values())):
        row = "".join(
            f'<td data-key="{job_key(j)}"{editable(k, j) if editable else ""}>{cell}</td>'
            for j, cell in zip(jobs, cells)
        )
        name = f'<span data-term="{field}" tabindex="0">{words.html(f"panel.{field}")}</span>'
        rows += f'<tr><th scope="row">{name}</th>{row}</tr>'
    label = words.html("panel.data")
    return f'<table aria-label="{label}"><tr><th scope="col">{corner}</th>{head}</tr>{rows}</table>'


def search_state(step: Step, words: Words, *, offers_picks: bool = False) -> str:
    """The best order, and the open nodes or the call stack."""
    order = step.run.result().order if step.phase == "result" else step.best and step.best.order
    best = maths("π* = <order>", order=show.order_text(order or ()))
    count, nodes = lesson_of(step).waiting(step, words, _LISTED)
    listed = escape(", ".join([*nodes, "…"] if count > len(nodes) else nodes) or "–")
    if offers_picks:
        listed = picking.buttons(step, words, every_node=True)
    return (
        f"<h3>{words.html('panel.best')}</h3><p>{html(best)}</p>"
        f"<h3>{words.html('panel.open', n=count)}</h3><p>{listed}</p>"
    )
