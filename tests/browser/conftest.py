"""One browser and one app serve all the tests. Each visit is by a new visitor."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import app_server
from tests.browser.tabs import Tabs
from tests.relay import relaying
from tests.support import missing

expect.set_options(timeout=15_000)

# The tabs share a process, which so compiles Streamlit and Plotly once. Optimising their code in
# the background would cost a short visit more than it saves.
THRIFT = ["--process-per-site", "--js-flags=--single-threaded --no-maglev --no-opt --max-lazy"]


@pytest.fixture(scope="session")
def app():
    with app_server.serving() as server:
        yield server


@pytest.fixture(scope="session")
def entrance(app):
    """The browser knows only this address, so its cache serves whichever server is behind it."""
    with relaying(app.port) as relay:
        yield relay


@pytest.fixture(scope="session")
def tabs(tmp_path_factory, entrance):
    path = app_server.chromium_path(light=True) or missing("Chromium")
    with sync_playwright() as playwright:
        profile = playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),
            executable_path=path,
            args=[*app_server.ARGUMENTS, *THRIFT],
            permissions=["clipboard-read", "clipboard-write"],
        )
        yield Tabs(profile, entrance.url)


@pytest.fixture
def relay(entrance, app, tabs):
    """The line to the app, which a test may cut, slow down, or lead to another server."""
    yield entrance
    if entrance.port != app.port:
        entrance.lead_to(app.port)
    entrance.rate = None
    entrance.mend()
    tabs.give_all_back()


@pytest.fixture
def visit(tabs, app, relay):
    """Opens the app as a new visitor. No test may cause an error, or a request to another host.

    Figures glide only with `motion`, since drawing that without a graphics card is slow.
    A visit that begins outside the app, as at about:blank, has a tab that nobody else will get.
    """

    def open_page(
        path="", size=(1366, 768), base=relay.url, *, color_scheme="light", motion=False, **options
    ):
        page = tabs.take(options, for_app=base.startswith(relay.url))
        page.set_viewport_size(dict(zip(("width", "height"), size)))
        page.emulate_media(
            color_scheme=color_scheme, reduced_motion="no-preference" if motion else "reduce"
        )
        page.goto(base + path)
        return page

    logged = len(app.log.read_text())
    tabs.requests.clear()
    tabs.errors.clear()
    open_page.requests, open_page.errors, open_page.base = tabs.requests, tabs.errors, relay.url
    open_page.elsewhere = relay.url.replace("127.0.0.1", app_server.ELSEWHERE)
    open_page.end = tabs.give_back
    yield open_page
    ours = [
        f"{how}://{host}:" for how in ("http", "ws") for host in ("127.0.0.1", app_server.ELSEWHERE)
    ]
    local = (*ours, "blob:", "data:", "file:")
    assert [url for url in tabs.requests if not url.startswith(local)] == []
    assert tabs.errors == []
    assert "Traceback" not in app.log.read_text()[logged:]
