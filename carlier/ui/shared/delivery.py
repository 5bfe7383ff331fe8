"""Handing a file to the visitor who asked for it, over their own connection.

st.download_button can make a file on click, but then forgets it once other visitors' pages have
run twice. With a class on the server, that is before the browser has fetched it.
"""

import base64
import secrets
from collections.abc import Callable

import streamlit as st

from carlier.ui.shared import blocks
from carlier.ui.shared.visit import Visit, current

_SCRIPT = """
export default function ({ data, setTriggerValue }) {
  if (!data?.id || window.carlierDelivered === data.id) return;
  window.carlierDelivered = data.id;
  const text = atob(data.content);
  const bytes = new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: data.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  setTriggerValue("done", data.id);
}
"""


def download(label: str, make: Callable[[], bytes | str], name: str) -> None:
    """A button that makes its file when it is clicked."""
    visit = current()
    st.button(label, key=f"get-{name}", on_click=lambda: deliver(visit, name, make()))


def deliver(visit: Visit, name: str, content: bytes | str) -> None:
    encoded = base64.b64encode(content.encode() if isinstance(content, str) else content).decode()
    visit.parcel = {"id": secrets.token_hex(8), "name": name, "content": encoded}


def send(visit: Visit) -> None:
    """Goes on sending the latest file until the browser says that it has it."""

    def received() -> None:
        if st.session_state["delivery"].get("done") == visit.parcel.get("id"):
            visit.parcel = {}

    blocks.component("delivery", _SCRIPT)(
        data=visit.parcel, key="delivery", on_done_change=received
    )
