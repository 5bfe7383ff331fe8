"""Rebuilds a visitor's session from what the browser has kept, after a reload or a restart.

The server may forget a session at any time, so each page hands the browser all that the student
has chosen and entered. web/session.js is the browser's side.
"""

import time
from contextlib import suppress
from typing import Annotated, Any
from urllib.parse import parse_qsl

import msgspec
import streamlit as st
from msgspec import Meta, Struct
from msgspec.json import encode

from carlier.figures.step_figures import FigureOptions
from carlier.instances import links
from carlier.instances.entries import Entry
from carlier.instances.samples import sample
from carlier.instances.writers import as_json, read_own_json
from carlier.messages import Message, Words, language_of, say
from carlier.model import CarlierError
from carlier.player.protocol import Name, PositionText, RunSpec
from carlier.player.shared_runs import link_in, run_of
from carlier.ui.shared import blocks
from carlier.ui.shared.components import mount
from carlier.ui.shared.session import RECENT, Session, current

StoredText = Annotated[str, Meta(max_length=links.MAX_TEXT)]


class Place(Struct, frozen=True):
    """Which run a student is on, and where. Of two places in a run, the higher revision holds."""

    run_id: Name
    revision: int
    source: RunSpec
    at: PositionText


class _Saved(Struct, frozen=True):
    """What a browser tab has kept."""

    query: str  # of its address
    run_id: Name = ""
    revision: int = 0
    held: StoredText = ""
    pairs: bool = False
    third: bool = False
    fields: dict[Name, Any] = {}
    recent: Annotated[list[StoredText], Meta(max_length=RECENT)] = []


def restore() -> Session:
    """The visitor's session. If the browser has to be asked for it, the page ends here for now."""
    is_new, query = "session" not in st.session_state, st.query_params
    is_unknown = "held" in query and not links.knows(query["held"])
    must_ask = is_new and ("restore" in query or is_unknown)
    told = mount("session.listener", must_ask, key="listener", triggers=["session", "position"])
    if not is_new:
        _follow(current(), told.get("position"))
    elif must_ask and not told.get("session"):
        st.stop()
    else:
        st.session_state["session"] = _rebuilt(told.get("session"))
    return current()


def place_of(session: Session) -> Place:
    return Place(session.run_id, session.revision, session.source, session.at)


def save_place(session: Session, *, needs_position: bool) -> None:
    """Have the browser write the address. A page that shows `session.step` needs the position."""
    data = {
        "place": place_of(session),
        "needs_position": needs_position,
        "lang": session.lang,
        "offline": session.words.text("app.offline"),
        # Following a link rewrites the address; the time makes sure that we always write it back.
        "time": time.time(),
    }
    mount("session.placeKeeper", data, key="place")


def save_entries(session: Session) -> None:
    """Have the browser keep the fields and the visitor's own instances, but for very long ones."""
    own = session.recent
    texts = session.memo("recent", own, lambda: [as_json(entry.instance) for entry in own])
    fields = {name: x for name, x in session.fields.items() if len(encode(x)) <= links.MAX_TEXT}
    recent = [text for text in texts if len(text) <= links.MAX_TEXT]
    mount("session.entryKeeper", {"fields": fields, "recent": recent}, key="entries")


def _follow(session: Session, position: object) -> None:
    session.resumed = False
    with suppress(msgspec.ValidationError, CarlierError):
        place = msgspec.convert(position, Place)
        if place.run_id != session.run_id:
            return
        if place.revision > session.revision:  # a node was picked, or a number changed
            link = link_in(place.source)
            is_same = link.instance == session.instance
            session.take(session.entry if is_same else Entry(link.instance), link.options)
            session.revision = place.revision
        session.at = place.at


def _rebuilt(told: object) -> Session:
    """From what the browser has told; or if it has told nothing usable, from the address."""
    try:
        saved = msgspec.convert(told, _Saved)
        query = dict(parse_qsl(saved.query))
    except msgspec.ValidationError:
        saved, query = _Saved(""), st.query_params.to_dict()
    session = Session(
        Entry(sample()),
        lang=language_of(query.get("lang"), st.context.locale),
        view=FigureOptions(pairs=saved.pairs, third=saved.third),
        fields=dict(saved.fields),
        resumed=bool(told),
    )
    for text in saved.recent:
        with suppress(CarlierError):
            session.recent.append(Entry(read_own_json(text)))
    try:
        link = links.parse(query, saved.held)
    except CarlierError as error:
        if error.message.key == "error.not_held":
            _refuse(error.message, session.words)
        else:
            session.trouble = say("app.bad_link", reason=error.message)
        return session
    session.go(Entry(link.instance), link.options, link.at)
    if saved.run_id:  # under the same name, the player carries on undisturbed
        session.run_id, session.revision = saved.run_id, saved.revision
    try:
        if link.options.picks:
            run_of(link.instance, link.options)
    except CarlierError as error:
        session.go(at=link.at)
        session.trouble = say("app.bad_pick", reason=error.message)
    return session


def _refuse(reason: Message, words: Words) -> None:
    """Say why, and leave the address alone. It returns only if the visitor asks to start afresh."""
    refusal = st.empty()
    with refusal.container(key="refusal"):
        blocks.note("bad", say("app.lost", reason=reason), words)
        if not st.button(words.text("app.start_afresh")):
            st.stop()
    refusal.empty()
