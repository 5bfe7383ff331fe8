"""How much a visitor has to download, counted on the wire, and the wait on a slow line."""

import time

from playwright.sync_api import Browser, Page

import carlier
from benchmarks.measure import course, target
from tests import app_server
from tests.relay import relaying

SLOW = 75_000  # bytes a second
SIGNS = {
    "a sign of loading": "[role=status], .stApp",
    "the words and controls": ".carlier-player[data-at]",
    "the figures": "[data-figure=tree] .textpoint",
}


def loaded(page: Page) -> None:
    page.wait_for_selector(SIGNS["the figures"], timeout=120_000)
    page.wait_for_timeout(2000)  # for what is fetched after the first paint


def weights(browser: Browser, port: int) -> None:
    with relaying(port) as relay:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(relay.url)
        loaded(page)
        first = relay.downloaded / 1e6
        page.reload()
        loaded(page)
        again = relay.downloaded / 1e6 - first
        page.close()
    target(f"a first visit: {first:.2f} MB (under 3)", first < 3)
    target(f"a reload: {again:.2f} MB (at most 0.6)", again <= 0.6)


def slow_visit(browser: Browser, port: int) -> None:
    with relaying(port, rate=SLOW) as relay:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        start = time.perf_counter()
        page.goto(relay.url, wait_until="commit")
        for what, selector in SIGNS.items():
            page.wait_for_selector(selector, timeout=180_000)
            print(f"at {SLOW // 1000} kB/s, {what} after {time.perf_counter() - start:.1f} s")
        page.close()


def main() -> None:
    with app_server.serving() as server, app_server.chromium() as browser:
        weights(browser, server.port)
        slow_visit(browser, server.port)
    run = carlier.walkthrough(carlier.sample())
    for what, content in (
        ("offline page", run.content("html")),
        ("notebook output", run._repr_html_().encode()),
    ):
        size = len(content) / 1e6
        target(f"the textbook's {what}: {size:.2f} MB (at most 3)", size <= 3)
    start = time.perf_counter()
    page = carlier.walkthrough(course("labelled/carl.data.txt", "data.001")).content("html")
    took = time.perf_counter() - start
    size = len(page) / 1e6
    target(f"the offline page of data.001: {size:.1f} MB in {took:.0f} s (at most 6 MB)", size <= 6)
