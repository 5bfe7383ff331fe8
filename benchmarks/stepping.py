"""What a step costs: in the browser, in Python, and in memory."""

import statistics
import tracemalloc
from functools import partial
from urllib.parse import urlencode

from playwright.sync_api import Browser

import carlier
from benchmarks.measure import hard_instance, seconds, target
from carlier.instances.links import instance_query
from carlier.messages import Words
from carlier.player.frames import frame_of
from carlier.player.protocol import encode
from carlier.run.steps import steps_between
from carlier.run.walk import Walk
from tests import rig

CLICKS = 19
# Click, watch every animation frame until the new step is in the figures, then let it be painted.
CLICK = """async () => {
  const plots = () => [...document.querySelectorAll(":not(.wings) > .js-plotly-plot")];
  const drawn = () => plots().filter((plot) => plot.querySelector(".textpoint")).length >= 3;
  const player = document.querySelector(".carlier-player");
  const marks = () => (player ? [player.dataset.at] : plots().map((plot) => plot.layout?.meta));
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const button = [...document.querySelectorAll("button")]
    .find((each) => (each.ariaLabel || each.textContent) === "Next step");
  const [before, start] = [marks()[0], performance.now()];
  let blank = false;
  button.click();
  do {
    await frame();
    blank ||= !drawn();
  } while (!drawn() || marks().some((mark) => mark === before || mark === undefined));
  return [performance.now() - start, blank];
}"""

# Click, and wait until the enlarged figure is painted at another zoom.
ZOOM = """async (selector) => {
  const zoom = () => document.querySelector(".viewer")?.dataset.zoom;
  const [before, start] = [zoom(), performance.now()];
  document.querySelector(selector).click();
  do await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  while (zoom() === before);
  return performance.now() - start;
}"""


def clicks(browser: Browser, url: str, label: str, pause: int = 500) -> tuple[float, int]:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(url)
    page.wait_for_function("document.querySelectorAll('.textpoint').length > 20", timeout=120_000)
    page.wait_for_timeout(1500)
    results = []
    for _ in range(CLICKS):
        results.append(page.evaluate(CLICK))
        page.wait_for_timeout(pause)
    page.close()
    times, blanks = zip(*results)
    median = statistics.median(times)
    print(f"{label}: median {median:.0f} ms, worst {max(times):.0f} ms, blank on {sum(blanks)}")
    return median, sum(blanks)


def enlarging(browser: Browser, url: str, label: str) -> tuple[float, float]:
    """Milliseconds to enlarge the tree, and to zoom in once. Each try is at a new iteration."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(url)
    page.wait_for_selector("[data-figure=tree] .textpoint", timeout=120_000)
    openings, zooms = [], []
    for _ in range(7):
        page.keyboard.press("ArrowDown")
        page.wait_for_timeout(1000)
        openings.append(page.evaluate(ZOOM, "[data-figure=tree] .enlarge"))
        zooms += [page.evaluate(ZOOM, ".zoom-in") for _ in range(5)]
        page.keyboard.press("Escape")
    page.close()
    opening, zoom = statistics.median(openings), statistics.median(zooms)
    print(f"{label}: enlarging {opening:.0f} ms, zooming {zoom:.0f} ms (worst {max(zooms):.0f})")
    return opening, zoom


def frame_cost(walk: Walk, first: int) -> float:
    """Milliseconds for Python to make one frame, over 20 iterations that are new to it."""
    steps = list(steps_between(walk, first, min(first + 19, len(walk))))
    make = partial(frame_of, words=Words())
    return 1000 * seconds(lambda: [encode(make(step)) for step in steps], 1) / len(steps)


def main() -> None:
    hard = hard_instance()
    query = urlencode(instance_query(hard) or {})
    with rig.chromium() as browser:
        with rig.serving(rig.streamlit(rig.ROOT / "benchmarks" / "plain_app.py")) as server:
            plain, _ = clicks(browser, server.url, "st.plotly_chart, 7 jobs")
        with rig.serving() as server:
            small, blanks = clicks(browser, server.url, "player, 7 jobs")
            clicks(browser, server.url, "player, 7 jobs, no pause between clicks", pause=0)
            early, late = (
                clicks(browser, f"{server.url}?{query}&at={k}.choose", f"player, 50 jobs, at {k}")[
                    0
                ]
                for k in (10, 10_000)
            )
            sooner, later = (
                enlarging(browser, f"{server.url}?{query}&at={k}.close", f"the tree at {k}")
                for k in (1000, 15_000)
            )
    for what, then, now in zip(("enlarging", "zooming"), sooner, later):
        target(f"{what} at 15,000 costs {now / then:.2f} of 1,000 (at most 2)", now <= 2 * then)
    target(f"{plain / small:.1f} times faster (at least 2.5)", plain >= 2.5 * small)
    target("no blank frame", blanks == 0)
    target(f"50 jobs cost {early / small:.2f} of 7 jobs (at most 2)", early <= 2 * small)
    target(
        f"iteration 10,000 costs {late / early:.2f} of iteration 10 (at most 2)", late <= 2 * early
    )

    tracemalloc.start()
    walk = Walk(hard)
    walk.reach(20_000)
    megabytes = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    target(f"{len(walk)} iterations take {megabytes:.0f} MB (under 100)", megabytes < 100)
    small, early, late = (
        frame_cost(Walk(carlier.sample()), 1),
        frame_cost(walk, 10),
        frame_cost(walk, 10_000),
    )
    target(f"making a frame: {small:.1f} ms at 7 jobs, {early:.1f} ms at 50", early <= 2 * small)
    target(f"making a frame: {late:.1f} ms at iteration 10,000", late <= 2 * early)
