"""Handing files to the visitor who asked for them, over their own connection.

st.download_button can make a file on click, but then forgets it once other visitors' pages have
run twice. With a class on the server, that is before the browser has fetched it.

A click only places an order. The next click cuts a page's run short, but the order stays until
the browser says that it has the file.
"""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st

from carlier.export.lecture import Progress
from carlier.ui.shared import blocks
from carlier.ui.shared.components import mount
from carlier.ui.shared.session import Session, current

_MOST = 20  # orders that may be open at once


@dataclass
class _Order:
    name: str
    make: Callable[[Progress], bytes | str]
    content: bytes | None = None


@dataclass
class _Orders:
    by_id: dict[str, _Order] = field(default_factory=dict)


def download(label: str, make: Callable[[], bytes | str], name: str) -> None:
    """A button that makes its file when it is clicked."""
    slow_download(label, lambda progress: make(), name)


def slow_download(label: str, make: Callable[[Progress], bytes | str], name: str) -> None:
    """The same, for a file whose maker reports how far it has got."""
    orders = current().state(_Orders).by_id

    def order() -> None:
        if len(orders) < _MOST:
            orders[secrets.token_hex(8)] = _Order(name, make)

    st.button(label, key=f"get-{name}", on_click=order)


def send(session: Session) -> None:
    """Make what has been ordered, and go on sending it until the browser has it."""
    orders = session.state(_Orders).by_id
    received = st.session_state.get("delivery", {}).get("received")
    for id_ in list(orders):
        if isinstance(received, list) and id_ in received:
            orders.pop(id_, None)
    with st.container(key="orders"):
        for id_, order in list(orders.items()):
            if order.content is None and not _fill(order, session):
                orders.pop(id_, None)
    parcels = [
        {"id": id_, "name": order.name, "content": order.content}
        for id_, order in list(orders.items())
        if order.content is not None
    ]
    mount("delivery.delivery", parcels, key="delivery", on_received_change=lambda: None)


def _fill(order: _Order, session: Session) -> bool:
    """Whether the file could be made. If not, the page says why."""
    with blocks.refusals(session.words), blocks.progress(session.words) as progress:
        content = order.make(progress)
        order.content = content.encode() if isinstance(content, str) else content
    return order.content is not None
