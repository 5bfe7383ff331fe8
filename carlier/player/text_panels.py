"""The player's text panels, as HTML."""

import re
from collections.abc import Sequence
from html import escape
from itertools import accumulate

from carlier.figures.job_marks import K_KEY, job_key
from carlier.lesson import notation as show
from carlier.lesson.explain import Explanation
from carlier.lesson.intro_and_result import why_so_long
from carlier.lesson.methods import lesson_of
from carlier.messages import Message, Rich, Terms, Words, html, maths, plain, signed
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step
from carlier.run.tree_nodes import as_child, describe

_FORMULAS, _LETTERS = 4, 95  # lines that fit beside the text, and letters in each
_NODE_NAME = r"(?<![\w.])(\d+\.[AB]\b|\(\d+(,\d+)*\))"
_DIGITS = 20  # that fit across the table of data, at two per job or more


def note_html(kind: str, message: Message, words: Words) -> str:
    """`kind` is good, bad or info."""
    role = "alert" if kind == "bad" else "status"
    return f'<p class="note {kind}" role="{role}">{words.html(message)}</p>'


def opening(content: str, words: Words) -> str:
    """Each ellipsis becomes a button that shows the step in full."""
    name = words.html("player.in_full")
    return content.replace(
        "…", f'<button class="in-full more" title="{name}" aria-label="{name}">…</button>'
    )


def explanation(said: Explanation) -> str:
    if said.story:
        items = "".join(f"<li>{_prose(item)}</li>" for item in said.story)
        return f'<ol class="story">{items}</ol>'
    used = accumulate(1 + len(plain(formula)) // _LETTERS for formula in said.formulas)
    fitting = max(2, sum(count <= _FORMULAS for count in used))
    lines = [html(formula) for formula in said.formulas[:fitting]]
    if len(said.formulas) > fitting:
        lines[-1] += " …"
    formulas = "".join(f"<div>{line}</div>" for line in lines)
    return f'<p>{_prose(said.text)}</p><div class="formulas">{formulas}</div>'


def _prose(text: Rich) -> str:
    """A line never breaks inside `UB = 53`."""
    return re.sub(" (:?=|≥|&lt;) ", "\xa0\\1\xa0", html(text))


def pointable(content: str, snapshot: Snapshot) -> str:
    """The names of nodes, and the letters c and K, get the keys that light up what they mean."""
    content = re.sub(_NODE_NAME, r'<span data-key="node:\g<0>">\g<0></span>', content)
    if snapshot.c:
        for letter, key in (("c", job_key(snapshot.c)), ("K", K_KEY)):
            content = content.replace(f"<i>{letter}</i>", f'<i data-key="{key}">{letter}</i>')
    return content


def status(step: Step, words: Words) -> str:
    name = "LB" if step.phase == "result" else words.html("panel.node_lb")
    ub, lb = ("–" if v is None else signed(words.terms.value(v)) for v in (step.ub, _node_lb(step)))
    return (
        f'<span class="ub">UB {"∞" if step.ub is None else ub}</span> '
        f'<span class="lb">{name} {lb}</span>'
    )


def _node_lb(step: Step) -> int | None:
    """The bound that the node was opened with, until S* gives its own."""
    return step.ub if step.phase == "result" else describe(step, as_child(step, step.node)).bound


def data_cells(snapshot: Snapshot, jobs: Sequence[int]) -> dict[str, list[str]]:
    """r, p and q or d of these jobs, with a changed value after its old one struck out."""
    terms = Terms(snapshot.max_due)
    marked = {
        (change.field, change.job): "<del>{}</del> <ins>{}</ins>".format(
            *show.old_and_new(change, terms)
        )
        for change in snapshot.changes
    }
    shown = {j: snapshot.data.job(j) for j in jobs}
    return {
        "r": [marked.get(("r", j), str(job.r)) for j, job in shown.items()],
        "p": [str(job.p) for job in shown.values()],
        terms.either("q", "d"): [
            marked.get(("q", j), signed(terms.tail(job.q))) for j, job in shown.items()
        ],
    }


def node_data(snapshot: Snapshot, words: Words) -> str:
    data = snapshot.data
    widest = max(
        len(str(v)) for v in (max(data.r), *map(words.terms.tail, (min(data.q), max(data.q))))
    )
    most = max(2, _DIGITS // max(2, widest))
    wanted = [
        *snapshot.focus,
        *snapshot.K,
        *(change.job for change in snapshot.changes),
        *data.jobs[:most],
    ]
    jobs = data.jobs if data.n <= most else sorted(list(dict.fromkeys(wanted))[:most])
    part = ""
    if len(jobs) < data.n:
        some = words.html("panel.some_jobs", shown=len(jobs), n=data.n)
        part = f'<button class="in-full link">{some}</button>'
    return f"<h3>{words.html('panel.data')} {part}</h3>{data_table(snapshot, jobs)}"


def data_table(snapshot: Snapshot, jobs: Sequence[int]) -> str:
    roles = snapshot.roles
    head = "".join(
        f'<th scope="col" class="{roles.get(j, "")}" data-key="{job_key(j)}" tabindex="0">{j}</th>'
        for j in jobs
    )
    rows = ""
    for field, cells in data_cells(snapshot, jobs).items():
        row = "".join(f'<td data-key="{job_key(j)}">{cell}</td>' for j, cell in zip(jobs, cells))
        rows += f'<tr><th scope="row"><i>{field}</i></th>{row}</tr>'
    return f'<table><tr><th scope="col"><i>j</i></th>{head}</tr>{rows}</table>'


def search_state(step: Step, words: Words) -> str:
    order = step.best.order if step.best else ()
    if step.phase == "result":
        order = step.run.result().order
        heading, below = words.html("effort.title", n=len(step.run)), words.html(why_so_long(step))
    else:
        count, nodes = lesson_of(step).waiting(step, words, 3)
        if count > len(nodes):
            nodes.append("…")
        heading, below = words.html("panel.open", n=count), escape(", ".join(nodes))
    best = maths("π* = <order>", order=show.order_text(order, 9 if len(order) <= 9 else 6))
    return (
        f"<h3>{words.html('panel.best')}</h3><p>{opening(html(best), words)}</p>"
        f"<h3>{heading}</h3><p>{opening(below, words)}</p>"
    )
