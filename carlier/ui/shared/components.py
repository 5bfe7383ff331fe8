"""Our own Streamlit components. Each is a function in one of the modules in web/."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import msgspec
import streamlit as st

WEB = Path(__file__).parent / "web"
_LOADER = """
export default (component) => import("app/{module}.js")
  .then((module) => module.{function}(component))
  .catch((error) => {{ console.error(error); dispatchEvent(new Event("carlier-failed")); }});
"""


def mount(name: str, data: object, key: str, triggers: Iterable[str] = (), **rest: Any) -> Any:
    """Call a function such as `blocks.picture` with this data, and return its `triggers`."""
    module, function = name.split(".")
    # Registering again with the same code changes nothing.
    show = st.components.v2.component(
        f"carlier_{function}",
        html='<div class="root"></div>',
        js=_LOADER.format(module=module, function=function),
        isolate_styles=False,
    )
    rest |= {f"on_{name}_change": lambda: None for name in triggers}
    return show(data=msgspec.to_builtins(data), key=key, **rest)


def base_path() -> str:
    """`/course/` if the server is set to a path of its own, and otherwise nothing."""
    path = st.get_option("server.baseUrlPath").strip("/")
    return f"/{path}/" if path else ""
