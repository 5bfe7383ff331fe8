"""What each idea buys, on the current instance."""

from dataclasses import dataclass

import streamlit as st

from carlier.compare.races import CONTENDERS, ITERATIONS, SECONDS, Score, race
from carlier.export.figure import Figure, framed
from carlier.figures.charts import bounds
from carlier.figures.scene import Scene
from carlier.figures.tree.pane import tree
from carlier.messages import LANGUAGES, Words, say
from carlier.model import Instance
from carlier.run.steps import end_of
from carlier.solver.schrage import preemptive, schrage
from carlier.ui.pages.compare.shared import chart, csv_download
from carlier.ui.shared import blocks, shell, widgets
from carlier.ui.shared.visit import Visit


@dataclass(frozen=True)
class _Run:
    """The figures are kept in every language, so that the walk itself need not be."""

    score: Score
    curves: dict[str, Scene]
    trees: dict[str, Scene]


def show(visit: Visit) -> None:
    words = visit.words
    blocks.prose(words, say("compare.budget", iterations=ITERATIONS, seconds=SECONDS), quiet=True)
    runs = visit.memo("ideas", visit.instance, lambda: _run_all(visit.instance, words))
    for name, run in runs.items():
        _row(visit, name, run)
    head = ["run", "iterations", "nodes", "seconds", "lower_bound", "cmax", "optimal"]
    rows = [
        [name, r.iterations, s.nodes, round(s.seconds, 4), r.lower_bound, r.cmax, r.optimal]
        for name, run in runs.items()
        for s, r in [(run.score, run.score.result)]
    ]
    csv_download([head, *rows], "ideas", words)
    blocks.heading(words("compare.trees"))
    defaults = {"left_tree": "textbook", "right_tree": "edge-finding"}
    for column, (side, default) in zip(st.columns(2, gap="large"), defaults.items()):
        with column:
            name = widgets.kept(
                visit,
                st.selectbox,
                side,
                default,
                options=list(runs),
                format_func=lambda name: words.text(f"contender.{name}"),
                filter_mode=None,
            )
            chart(runs[name].trees[visit.lang], words(f"contender.{name}"), side, words)


def _run_all(instance: Instance, words: Words) -> dict[str, _Run]:
    runs: dict[str, _Run] = {}
    with blocks.progress(words) as progress:
        values = (preemptive(instance), max(schrage(d).cmax for d in (instance, instance.mirror())))
        for name, options in CONTENDERS.items():
            walk, score = race(instance, options)
            end = end_of(walk, len(walk) + 1)
            runs[name] = _Run(
                score,
                {lang: bounds(end, Words(lang), 420, 96, values=values) for lang in LANGUAGES},
                {lang: tree(end, Words(lang), 620, 360) for lang in LANGUAGES},
            )
            progress(len(runs) / len(CONTENDERS))
    return runs


def _row(visit: Visit, name: str, run: _Run) -> None:
    words, result = visit.words, run.score.result
    outcome = "compare.proved" if result.optimal else "compare.unproved"
    facts = {
        "iterations": result.iterations,
        "nodes": run.score.nodes,
        "time": f"{run.score.seconds * 1000:.0f} ms" if run.score.seconds >= 0.001 else "&lt; 1 ms",
        "outcome": words.html(outcome, lb=result.lower_bound, ub=result.cmax),
    }
    cells = "".join(
        f"<div><dt>{words.html(f'compare.{k}')}</dt><dd>{v}</dd></div>" for k, v in facts.items()
    )
    with st.container(key=f"row-{name}"):
        text, curves, buttons = st.columns([10, 8, 6], vertical_alignment="center")
    text.html(f'<b>{words.html(f"contender.{name}")}</b><dl class="facts">{cells}</dl>')
    with curves:
        blocks.picture(run.curves[visit.lang], f"curves-{name}")
    with buttons, st.container(horizontal=True, gap="xsmall"):
        if st.button(words.text("compare.open"), key=f"open-{name}"):
            visit.go(options=CONTENDERS[name])
            shell.open_walkthrough()
        figure = Figure(framed(run.curves[visit.lang], words(f"contender.{name}")))
        widgets.save_menu(figure, f"bounds-{name}", words)
