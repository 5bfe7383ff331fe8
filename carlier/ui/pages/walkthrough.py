"""The Walkthrough page: a toolbar over the player."""

from dataclasses import asdict, replace
from functools import partial
from urllib.parse import urlencode

import streamlit as st

from carlier.export.figure import Figure, figure_of
from carlier.figures.step_figures import FIGURES
from carlier.instances.samples import sample_name
from carlier.instances.writers import file_stem
from carlier.messages import Message, say
from carlier.solver.open_nodes import STRATEGIES
from carlier.solver.options import METHODS, TEXTBOOK
from carlier.ui.shared import blocks, page_frame, player, widgets
from carlier.ui.shared.session import Session


def show() -> None:
    with page_frame.page("walkthrough") as session:
        toolbar = st.container(
            key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"
        )
        # The player is sent first. Otherwise the toolbar could show a new option while a click
        # still went to the old run, and was lost with it.
        with blocks.refusals(session.words):
            player.show(session)
        with toolbar:
            widgets.instance_picker(session)
            _menu("options", session)
            blocks.prose(session.words, _about(session), quiet=True)
            _menu("share", session)
            _menu("export", session)


def _about(session: Session) -> Message:
    """What the sample teaches; but first, any option that makes this another run."""
    changed = [
        say("toolbar.set", option=say(f"field.{name}"), value=say(f"{name}.{value}"))
        if isinstance(value, str)
        else say("toolbar.on" if value else "toolbar.off", option=say(f"field.{name}"))
        for name, value in asdict(session.options).items()
        if value != getattr(TEXTBOOK, name)
    ]
    if changed:
        return say("toolbar.changed", options=changed)
    name = sample_name(session.instance)
    return say(f"sample.lesson.{name}") if name else say("alt.jobs", n=session.instance.n)


def _menu(name: str, session: Session) -> None:
    """Its content is made only while it is open."""
    menu = st.popover(session.words.text(f"toolbar.{name}"), key=f"menu-{name}", on_change="rerun")
    if menu.open:
        with menu, blocks.refusals(session.words):
            {"options": _options, "share": _share, "export": _export}[name](session)


def _options(session: Session) -> None:
    words = session.words

    def set_view(name: str, value: bool) -> None:
        session.view = replace(session.view, **{name: value})

    for name, choices in (("method", METHODS), ("strategy", STRATEGIES)):
        if session.options.takes(name):
            labels = {choice: words.text(f"{name}.{choice}") for choice in choices}
            widgets.bound(
                st.radio,
                name,
                getattr(session.options, name),
                partial(session.set_option, name),
                label=words.text(f"field.{name}"),
                options=list(choices),
                format_func=labels.get,
            )
    for holder, change, names in (
        (session.options, session.set_option, ("elimination", "edge_finding", "mirror")),
        (session.view, set_view, ("pairs", "third")),
    ):
        for name in filter(session.options.takes, names):
            label = words.text(f"field.{name}")
            widgets.bound(
                st.toggle, name, getattr(holder, name), partial(change, name), label=label
            )


def _share(session: Session) -> None:
    if "held" in session.query:
        blocks.note("info", say("toolbar.too_long"), session.words)
        return
    blocks.prose(session.words, "toolbar.link")
    link = f"{st.context.url}?{urlencode(session.query)}"
    blocks.copyable(link, "share", session.words)


def _export(session: Session) -> None:
    words, view = session.words, session.view
    step = session.step

    def figure(name: str, extension: str) -> Figure:
        return figure_of(step, name, words, view)

    for name in FIGURES:
        blocks.prose(words, f"figure.{name}", quiet=True)
        stem = f"{file_stem(session.instance)}-{step.iteration}-{step.phase}-{name}"
        widgets.figure_downloads(partial(figure, name), stem, words)
    st.page_link(
        page_frame.script_of("export"),
        label=words.text("toolbar.more"),
        icon=":material/arrow_forward:",
    )
