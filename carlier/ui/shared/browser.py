"""The browser holds the truth about where a student is. This is the server's side of that.

`listen` comes first on every page, and `tell` last. The browser keeps what it was told, and says
it back when asked, and whenever the connection has been lost. web/keeper.js is its side.
"""

import time
from urllib.parse import parse_qsl

import streamlit as st
from msgspec import Struct

from carlier.instances import held
from carlier.instances.cells import Entry
from carlier.instances.samples import sample
from carlier.messages import Message, Words, language_of, say
from carlier.model import CarlierError
from carlier.player.protocol import Name, Position, Source, decode, encode
from carlier.player.sources import link_in, view_in
from carlier.ui.shared import blocks
from carlier.ui.shared.components import mount
from carlier.ui.shared.visit import Visit, current


class Place(Struct, frozen=True, forbid_unknown_fields=True):
    run: Name
    source: Source
    at: Position


def listen() -> Visit:
    """The visit, rebuilt if the server has forgotten it. If that fails, the page ends here."""
    # Until the browser has been asked, an instance that the server does not hold is not yet lost.
    key = None if "visit" in st.session_state else st.query_params.get("held")
    wanted = key if key and not held.knows(key) else None
    said = mount("listener", wanted, key="listener", on_place_change=lambda: None).get("place")
    if "visit" in st.session_state:
        _follow(current(), said)
    elif said:
        st.session_state["visit"] = _resume(said)
    elif wanted:
        st.stop()
    else:
        st.session_state["visit"] = _arrive()
    return current()


def tell(visit: Visit, *, needs_position: bool) -> None:
    """A page that shows `visit.step` needs the position. Stepping alone does not update it."""
    data = {
        "place": Place(run=visit.run, source=visit.source, at=visit.at),
        "needs_position": needs_position,
        "lang": visit.lang,
        "offline": visit.words.text("app.offline"),
        # Following a link rewrites the address; the time makes sure that we always write it back.
        "time": time.time(),
    }
    mount("keeper", data, key="keeper")


def _arrive() -> Visit:
    """A new visitor, by the address."""
    query = st.query_params.to_dict()
    visit = Visit(Entry(sample()), lang=language_of(query.get("lang"), st.context.locale))
    try:
        link = held.link_of(query)
        visit.go(Entry(link.instance), link.options, link.at)
    except CarlierError as error:
        visit.trouble = say("app.bad_link", reason=error.message)
    return visit


def _follow(visit: Visit, said: object) -> None:
    visit.resumed = False
    try:
        if said and (place := decode(encode(said), Place)).run == visit.run:
            visit.at = place.at
    except CarlierError as error:
        visit.trouble = error.message


def _resume(said: object) -> Visit:
    lang = language_of(st.query_params.get("lang"), st.context.locale)
    try:
        place = decode(encode(said), Place)
        lang = language_of(dict(parse_qsl(place.source.link)).get("lang"), lang)
        link = link_in(place.source)
    except CarlierError as error:
        _refuse(error.message, Words(lang))
        return Visit(Entry(sample()), lang=lang)
    visit = Visit(Entry(link.instance), lang=lang, view=view_in(place.source), resumed=True)
    visit.go(options=link.options, at=place.at)
    visit.run = place.run or visit.run  # under the same name, the player carries on undisturbed
    return visit


def _refuse(reason: Message, words: Words) -> None:
    """Say why, and leave the address alone. It returns only if the visitor asks to start afresh."""
    refusal = st.empty()
    with refusal.container(key="refusal"):
        blocks.note("bad", say("app.lost", reason=reason), words)
        if not st.button(words.text("app.start_afresh")):
            st.stop()
    refusal.empty()
