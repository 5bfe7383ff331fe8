"""The Walkthrough page: a toolbar over the player."""

from dataclasses import asdict, replace
from functools import partial
from urllib.parse import urlencode

import streamlit as st

from carlier.export.figure import Figure, figure_of
from carlier.figures.of_step import FIGURES
from carlier.instances.samples import sample_name
from carlier.instances.writers import file_stem
from carlier.messages import Message, say
from carlier.solver.frontier import STRATEGIES
from carlier.solver.options import TEXTBOOK
from carlier.solver.search import METHODS
from carlier.ui.shared import blocks, player, shell, widgets
from carlier.ui.shared.visit import Visit


def show() -> None:
    with shell.page("walkthrough") as visit:
        toolbar = st.container(
            key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"
        )
        # The player is sent first. Otherwise the toolbar could show a new option while a click
        # still went to the old run, and was lost with it.
        with blocks.refusals(visit.words):
            player.show(visit)
        with toolbar:
            widgets.instance_picker(visit)
            _menu("options", visit)
            blocks.prose(visit.words, _about(visit), quiet=True)
            _menu("share", visit)
            _menu("export", visit)


def _about(visit: Visit) -> Message:
    """What the sample teaches; but first, any option that makes this another run."""
    changed = [
        say("toolbar.set", option=say(f"field.{name}"), value=say(f"{name}.{value}"))
        if isinstance(value, str)
        else say("toolbar.on" if value else "toolbar.off", option=say(f"field.{name}"))
        for name, value in asdict(visit.options).items()
        if value != getattr(TEXTBOOK, name)
    ]
    if changed:
        return say("toolbar.changed", options=changed)
    name = sample_name(visit.instance)
    return say(f"sample.lesson.{name}") if name else say("alt.jobs", n=visit.instance.n)


def _menu(name: str, visit: Visit) -> None:
    """Its content is made only while it is open."""
    menu = st.popover(visit.words.text(f"toolbar.{name}"), key=f"menu-{name}", on_change="rerun")
    if menu.open:
        with menu, blocks.refusals(visit.words):
            {"options": _options, "share": _share, "export": _export}[name](visit)


def _options(visit: Visit) -> None:
    words = visit.words

    def set_view(name: str, value: bool) -> None:
        visit.view = replace(visit.view, **{name: value})

    for name, choices in (("method", METHODS), ("strategy", STRATEGIES)):
        if visit.options.takes(name):
            labels = {choice: words.text(f"{name}.{choice}") for choice in choices}
            widgets.bound(
                st.radio,
                name,
                getattr(visit.options, name),
                partial(visit.set_option, name),
                label=words.text(f"field.{name}"),
                options=list(choices),
                format_func=labels.get,
            )
    for holder, change, names in (
        (visit.options, visit.set_option, ("elimination", "edge_finding", "mirror")),
        (visit.view, set_view, ("pairs", "third")),
    ):
        for name in filter(visit.options.takes, names):
            label = words.text(f"field.{name}")
            widgets.bound(
                st.toggle, name, getattr(holder, name), partial(change, name), label=label
            )


def _share(visit: Visit) -> None:
    if "held" in visit.query:
        blocks.note("info", say("toolbar.too_long"), visit.words)
        return
    blocks.prose(visit.words, "toolbar.link")
    link = f"{st.context.url}?{urlencode(visit.query)}"
    blocks.copyable(link, "share", visit.words)


def _export(visit: Visit) -> None:
    words, view = visit.words, visit.view
    step = visit.step

    def figure(name: str, extension: str) -> Figure:
        return figure_of(step, name, words, view)

    for name in FIGURES:
        blocks.prose(words, f"figure.{name}", quiet=True)
        stem = f"{file_stem(visit.instance)}-{step.iteration}-{step.phase}-{name}"
        widgets.figure_downloads(partial(figure, name), stem, words)
    st.page_link(
        shell.script_of("export"), label=words.text("toolbar.more"), icon=":material/arrow_forward:"
    )
