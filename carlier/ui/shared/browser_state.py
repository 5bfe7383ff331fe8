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

from carlier.figures.of_step import View
from carlier.instances import held
from carlier.instances.cells import Entry
from carlier.instances.json_files import read_json
from carlier.instances.samples import sample
from carlier.instances.writers import as_json
from carlier.messages import Message, Words, language_of, say
from carlier.model import CarlierError
from carlier.player.protocol import Name, Position, Source
from carlier.ui.shared import blocks
from carlier.ui.shared.components import mount
from carlier.ui.shared.visit import RECENT, Visit, current

Text = Annotated[str, Meta(max_length=held.MAX_TEXT)]


class Place(Struct, frozen=True):
    run: Name
    source: Source
    at: Position


class _Moved(Struct, frozen=True):
    run: Name
    at: Position


class _Saved(Struct, frozen=True):
    """What a browser tab has kept."""

    query: str  # of its address
    run: Name = ""
    held: Text = ""
    pairs: bool = False
    third: bool = False
    fields: dict[Name, Any] = {}
    recent: Annotated[list[Text], Meta(max_length=RECENT)] = []


def restore() -> Visit:
    """The visitor's session. If the browser has to be asked for it, the page ends here for now."""
    is_new, query = "visit" not in st.session_state, st.query_params
    is_unknown = "held" in query and not held.knows(query["held"])
    must_ask = is_new and ("restore" in query or is_unknown)
    told = mount(
        "session.listener",
        must_ask,
        key="listener",
        on_session_change=lambda: None,
        on_position_change=lambda: None,
    )
    if not is_new:
        _follow(current(), told.get("position"))
    elif must_ask and not told.get("session"):
        st.stop()
    else:
        st.session_state["visit"] = _rebuilt(told.get("session"))
    return current()


def save_place(visit: Visit, *, needs_position: bool) -> None:
    """Have the browser write the address. A page that shows `visit.step` needs the position."""
    data = {
        "place": Place(run=visit.run, source=visit.source, at=visit.at),
        "needs_position": needs_position,
        "lang": visit.lang,
        "offline": visit.words.text("app.offline"),
        # Following a link rewrites the address; the time makes sure that we always write it back.
        "time": time.time(),
    }
    mount("session.placeKeeper", data, key="place")


def save_entries(visit: Visit) -> None:
    """Have the browser keep the fields and the visitor's own instances, but for very long ones."""
    texts = visit.memo("recent", visit.recent, lambda: [as_json(e.instance) for e in visit.recent])
    fields = {
        name: value
        for name, value in visit.fields.items()
        if len(msgspec.json.encode(value)) <= held.MAX_TEXT
    }
    recent = [text for text in texts if len(text) <= held.MAX_TEXT]
    mount("session.entryKeeper", {"fields": fields, "recent": recent}, key="entries")


def _follow(visit: Visit, position: object) -> None:
    visit.resumed = False
    with suppress(msgspec.ValidationError):
        if (moved := msgspec.convert(position, _Moved)).run == visit.run:
            visit.at = moved.at


def _rebuilt(told: object) -> Visit:
    """From what the browser has told; or if it has told nothing usable, from the address."""
    try:
        saved = msgspec.convert(told, _Saved)
        query = dict(parse_qsl(saved.query))
    except msgspec.ValidationError:
        saved, query = _Saved(""), st.query_params.to_dict()
    visit = Visit(
        Entry(sample()),
        lang=language_of(query.get("lang"), st.context.locale),
        view=View(pairs=saved.pairs, third=saved.third),
        fields=dict(saved.fields),
        resumed=bool(told),
    )
    for text in saved.recent:
        with suppress(CarlierError):
            visit.recent.append(Entry(read_json(text, "", None)[0].instance))
    try:
        link = held.link_of(query, saved.held)
    except CarlierError as error:
        if error.message.key == "error.not_held":
            _refuse(error.message, visit.words)
        else:
            visit.trouble = say("app.bad_link", reason=error.message)
        return visit
    visit.go(Entry(link.instance), link.options, link.at)
    visit.run = saved.run or visit.run  # under the same name, the player carries on undisturbed
    return visit


def _refuse(reason: Message, words: Words) -> None:
    """Say why, and leave the address alone. It returns only if the visitor asks to start afresh."""
    refusal = st.empty()
    with refusal.container(key="refusal"):
        blocks.note("bad", say("app.lost", reason=reason), words)
        if not st.button(words.text("app.start_afresh")):
            st.stop()
    refusal.empty()
