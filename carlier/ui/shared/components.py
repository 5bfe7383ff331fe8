"""Our own Streamlit components. Each is a script in web/."""

from pathlib import Path
from typing import Any

import msgspec
import streamlit as st

from carlier.player.assets import script_of

_WEB = Path(__file__).parent / "web"


def mount(name: str, data: object, *, key: str, style: str | None = None, **rest: Any) -> Any:
    """Run web/NAME.js on this data, and return the values that it has set."""
    # Registering again with the same code changes nothing.
    show = st.components.v2.component(
        f"carlier_{name}",
        html='<div class="root"></div>',
        css=style,
        js=script_of(_WEB / f"{name}.js"),
        isolate_styles=False,
    )
    return show(data=msgspec.to_builtins(data), key=key, **rest)


def base_path() -> str:
    """`/course/` if the server is set to a path of its own, and otherwise nothing."""
    path = st.get_option("server.baseUrlPath").strip("/")
    return f"/{path}/" if path else ""
