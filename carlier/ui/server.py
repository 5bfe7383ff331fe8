"""What the server does besides running the pages: the player's routes, and starting up."""

import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route
from streamlit import cli_util, net_util

from carlier.messages import Words, language_of
from carlier.player.routes import player_routes
from carlier.ui.shared.components import base_path
from carlier.ui.shared.shell import PAGES

# Streamlit leaves its own 3 MB of scripts uncompressed, since it expects a proxy in front of it.
MIDDLEWARE = [Middleware(GZipMiddleware, compresslevel=5)]
_INDEX = Path(st.__file__).parent / "static" / "index.html"
_ROOT = '<div id="root">'
_LOADING = '<p role="status" style="margin:40vh 0;text-align:center;font:18px Arial;color:#777">'


def routes() -> list[Route]:
    base = base_path() or "/"
    return [*player_routes(base), *(Route(base + name, _index) for name in ("", *PAGES))]


@asynccontextmanager
async def lifespan(app: st.App) -> AsyncIterator[None]:
    """Say where the app is, and open it. The script's one argument is the language to say it in."""
    # To judge a request from another origin, Streamlit would look up this machine's addresses,
    # one of them by asking a web service. Its welcome, which does so too, is off in config.toml.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    net_util.get_internal_ip = lambda: None

    # A long search holds Python's lock for this long each time that a student's step needs it.
    sys.setswitchinterval(0.001)

    host, port = st.get_option("server.address") or "0.0.0.0", st.get_option("server.port")
    print(Words(language_of(*sys.argv[1:])).text("cli.serving", host=host, port=port), flush=True)
    if not st.get_option("server.headless"):
        local = "localhost" if host == "0.0.0.0" or ":" in host else host
        cli_util.open_browser(f"http://{local}:{port}{base_path()}")
    yield


def _index(request: Request) -> HTMLResponse:
    """Streamlit's page, with a word in it for the time that its scripts take to arrive."""
    wishes = request.query_params.get("lang"), request.headers.get("Accept-Language")
    sign = f"{_LOADING}{Words(language_of(*wishes)).html('app.loading')}</p>"
    page = _INDEX.read_text("utf-8").replace(_ROOT, _ROOT + sign)
    return HTMLResponse(page, headers={"Cache-Control": "no-cache"})
