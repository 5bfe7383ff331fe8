import pytest
from playwright.sync_api import expect

from tests import rig
from tests.support import missing

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    if not rig.chromium_path():
        missing("Chromium")
    with rig.chromium() as started:
        yield started


@pytest.fixture(scope="session")
def app(browser):
    with rig.serving() as server:
        yield server


@pytest.fixture
def visit(browser, app):
    """Opens the app as a new visitor. No test may cause an error, or a request to another host."""
    contexts, requests, errors = [], [], []

    def open_page(path="", size=(1366, 768), base=app.url, **options):
        viewport = dict(zip(("width", "height"), size))
        contexts.append(browser.new_context(viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("websocket", lambda socket: requests.append(socket.url))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(base + path)
        return page

    logged = len(app.log.read_text())
    open_page.requests, open_page.base = requests, app.url
    yield open_page
    for context in contexts:
        context.close()
    ours = [f"{how}://{host}:" for how in ("http", "ws") for host in ("127.0.0.1", rig.ELSEWHERE)]
    local = (*ours, "blob:", "data:", "file:")
    assert [url for url in requests if not url.startswith(local)] == []
    assert errors == []
    assert "Traceback" not in app.log.read_text()[logged:]
