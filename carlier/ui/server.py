"""What the server does besides running the pages: the player's routes, and starting up."""

import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from pathlib import Path

import streamlit as st
from starlette.convertors import StringConvertor, register_url_convertor
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route
from streamlit import cli_util, net_util

from carlier.messages import Words, language_of
from carlier.player.assets import WEB as PLAYER_WEB
from carlier.player.assets import scripts_html, styles_html
from carlier.player.routes import player_routes, post_route
from carlier.ui.shared import downloads
from carlier.ui.shared.components import WEB as APP_WEB
from carlier.ui.shared.components import base_path

# Streamlit leaves its own 3 MB of scripts uncompressed, since it expects a proxy in front of it.
MIDDLEWARE = [Middleware(GZipMiddleware, compresslevel=5)]
_INDEX = Path(st.__file__).parent / "static" / "index.html"
# Streamlit calls this one method of iterators, which Safari has only since 18.4.
_TO_ARRAY = """<script>Object.getPrototypeOf(Object.getPrototypeOf([].keys())).toArray ??=
function () { return [...this]; };</script>"""
_ROOT = '<div id="root">'
_LOADING = '<p role="status" style="margin:40vh 0;text-align:center;font:18px Arial;color:#777">'


class _PageName(StringConvertor):
    """Any name that is no file's: Streamlit shows the walkthrough for a page that it lacks."""

    regex = r"[^./]*|index\.html"


def routes() -> list[Route]:
    base = base_path() or "/"
    register_url_convertor("page", _PageName())
    files = post_route(base + "player/download", downloads.answer)
    return [*player_routes(base), files, Route(base + "{name:page}", _index)]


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
    """Streamlit's page, with our styles and modules, and a word for the time that it loads."""
    wishes = request.query_params.get("lang"), request.headers.get("Accept-Language")
    return HTMLResponse(_page(language_of(*wishes)), headers={"Cache-Control": "no-cache"})


@cache
def _page(lang: str) -> str:
    words = Words(lang)
    folders = {"player": PLAYER_WEB, "app": APP_WEB}
    ours = _TO_ARRAY + scripts_html(folders, words)
    start = f'import {{ start }} from "app/start.js"; start("{base_path() or "/"}");'
    ours += f'<script type="module">{start}</script>'
    before, script, after = _INDEX.read_text("utf-8").partition("<script")
    page = before + ours + script + after
    sign = f"{_LOADING}{words.html('app.loading')}</p>"
    # In the body, our styles come after Streamlit's and so overrule them.
    return page.replace(_ROOT, styles_html(folders) + _ROOT + sign)
