import pytest
from playwright.sync_api import expect, sync_playwright

from tests import app_server
from tests.support import missing

expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    """One for all the tests, so that the scripts are compiled once. Each tab is a new visitor."""
    path = app_server.chromium_path(light=True) or missing("Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"), executable_path=path, args=app_server.ARGUMENTS
        )


@pytest.fixture(scope="session")
def app(profile):
    with app_server.serving() as server:
        yield server


@pytest.fixture
def visit(profile, app):
    """Opens the app as a new visitor. No test may cause an error, or a request to another host."""
    opened, requests, errors = [], [], []

    def open_page(path="", size=(1366, 768), base=app.url, color_scheme=None, **options):
        page = profile.browser.new_page(**options) if options else profile.new_page()
        opened.append(page)
        page.set_default_timeout(20_000)
        page.set_viewport_size(dict(zip(("width", "height"), size)))
        page.emulate_media(color_scheme=color_scheme)
        page.on("request", lambda request: requests.append(request.url))
        page.on("websocket", lambda socket: requests.append(socket.url))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(base + path)
        return page

    logged = len(app.log.read_text())
    open_page.requests, open_page.errors, open_page.base = requests, errors, app.url
    yield open_page
    for page in opened:
        page.close()
    ours = [
        f"{how}://{host}:" for how in ("http", "ws") for host in ("127.0.0.1", app_server.ELSEWHERE)
    ]
    local = (*ours, "blob:", "data:", "file:")
    assert [url for url in requests if not url.startswith(local)] == []
    assert errors == []
    assert "Traceback" not in app.log.read_text()[logged:]
