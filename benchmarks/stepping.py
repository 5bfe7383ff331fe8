"""What a step costs: in the browser, in Python, and in memory."""

import statistics
import tracemalloc
from functools import partial
from typing import NamedTuple
from urllib.parse import urlencode

from msgspec.json import encode
from playwright.sync_api import Browser, Page

import carlier
from benchmarks.measure import baseline, hard_instance, seconds, target
from carlier.instances.links import instance_query
from carlier.messages import Words
from carlier.player.frames import frame_of
from carlier.run.run import Run
from carlier.run.steps import steps_between
from carlier.solver.options import Options
from tests import app_server

CLICKS = 19
# Click, and watch each painted frame: when has a figure changed, and when have they all?
CLICK = """async (name) => {
  const plots = () => [...document.querySelectorAll(".js-plotly-plot:not(.drawing), .shown")];
  const drawn = () => plots().filter((plot) => plot.querySelector(".textpoint")).length >= 3;
  const player = document.querySelector(".carlier-player");
  const marks = () => (player ? [player.dataset.at] : plots().map((plot) => plot.layout?.meta));
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const button = [...document.querySelectorAll("button")]
    .find((each) => (each.ariaLabel || each.textContent) === name);
  const [before, old] = [marks()[0], plots()];
  const isNew = (mark) => mark !== before && mark !== undefined;
  const begun = () => marks().some(isNew) || (player && plots().some((p, k) => p !== old[k]));
  const start = performance.now();
  let [first, blank] = [0, false];
  button.click();
  do {
    await frame();
    blank ||= !drawn();
    if (!first && begun()) first = performance.now() - start;
  } while (!drawn() || !marks().every(isNew));
  return [first, performance.now() - start, blank];
}"""
# Click, and count the frames that are painted while anything moves.
MOTION = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  document.querySelector(".primary").click();
  await frame();
  const times = [];
  do times.push(await frame());
  while (document.querySelector(".moving"));
  return times.length > 1 ? (1000 * (times.length - 1)) / (times.at(-1) - times[0]) : null;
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


class Cost(NamedTuple):
    first: float  # milliseconds until a figure has changed,
    whole: float  # and until they all have
    blanks: int


def opened(browser: Browser, url: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 650})
    page.goto(url)
    page.wait_for_function("document.querySelectorAll('.textpoint').length > 20", timeout=120_000)
    page.wait_for_timeout(1500)
    return page


def clicks(browser: Browser, url: str, label: str, pause: int = 500, turn: bool = False) -> Cost:
    """With `turn`, what is timed is a step back, made straight after each two steps forward."""
    page = opened(browser, url)
    results = []
    for _ in range(CLICKS - 1 if turn else CLICKS):
        result = page.evaluate(CLICK, "Next step")
        if turn:
            page.evaluate(CLICK, "Next step")
            result = page.evaluate(CLICK, "Previous step")
        results.append(result)
        page.wait_for_timeout(pause)
    page.close()
    firsts, wholes, blanks = zip(*results)
    cost = Cost(statistics.median(firsts), statistics.median(wholes), sum(blanks))
    print(f"{label}: first {cost.first:.0f} ms, all {cost.whole:.0f} ms, blank on {cost.blanks}")
    return cost


HURRY = """async () => {
  const player = document.querySelector(".carlier-player");
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const waits = [];
  for (let k = 0; k < 30; k++) {
    const [before, start] = [player.dataset.at, performance.now()];
    document.querySelector(".primary").click();
    do await frame();
    while (player.dataset.at === before);
    waits.push(performance.now() - start);
    await new Promise((done) => setTimeout(done, 150));
  }
  return waits;
}"""


def hurried_iterations(browser: Browser, query: str) -> None:
    """Next iteration, 0.15 s after each paint, beside release 0.2 if a checkout of it is named."""
    medians = []
    for home in filter(None, (app_server.ROOT, baseline())):
        with app_server.serving(cwd=home) as server:
            page = opened(browser, server.url + query)
            medians.append(statistics.median(page.evaluate(HURRY)))
            page.close()
        print(f"Next iteration at 50 jobs, 0.15 s apart, in {home.name}: {medians[-1]:.0f} ms")
    if len(medians) == 2:
        ratio = medians[1] / medians[0]
        target(f"{ratio:.1f} times sooner than the baseline checkout (at least 2)", ratio >= 2)


# Do something to the run, and wait until the figures of the new run are painted.
CHANGE = """async (edit) => {
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const player = document.querySelector(".carlier-player");
  if (edit) {
    document.querySelector(".data [data-edit=q]").click();
    document.querySelector(".cell-editor input").value = edit;
  }
  delete player.dataset.at;
  const start = performance.now();
  document.querySelector(edit ? ".cell-editor button" : ".choice button:last-child").click();
  const isNew = () => edit ? document.querySelector(".data [data-edit=q]").dataset.value === edit
    : player.dataset.at === "2.choose";
  do await frame();
  while (!isNew() || !player.dataset.at);
  return performance.now() - start;
}"""


def changes(browser: Browser, url: str, baseline_step: float) -> None:
    """Each edit is to a new value, and each pick is on a new instance, so that none is cached."""
    page = opened(browser, f"{url}?at=1.close")
    waits: dict[str, list[float]] = {"an edit": [], "a pick": []}
    for k in range(7):
        waits["an edit"].append(page.evaluate(CHANGE, str(8 + k)))
        page.wait_for_timeout(700)
    page.close()
    sample = carlier.sample("backtrack")  # the textbook's example never has two open nodes
    for k in range(7):
        renamed = carlier.Instance(sample.r, sample.p, sample.q, name=f"copy {k}")
        page = opened(browser, f"{url}?at=1.close&{urlencode(instance_query(renamed) or {})}")
        waits["a pick"].append(page.evaluate(CHANGE, ""))
        page.close()
    for what, times in waits.items():
        wait = statistics.median(times)
        claim = f"{what}: {wait:.0f} ms, {wait / baseline_step:.1f} baseline steps (at most 2)"
        target(claim, wait <= 2 * baseline_step)


def frame_rate(browser: Browser, url: str, label: str, iterations: int) -> None:
    page = opened(browser, url)
    rates = []
    for _ in range(iterations):
        rates.append(page.evaluate(MOTION))
        page.wait_for_timeout(700)
    page.close()
    rate = statistics.median(filter(None, rates))
    target(f"motion, {label}: {rate:.0f} frames a second (aim: 30)", rate >= 30)


def enlarging(browser: Browser, url: str, label: str) -> tuple[float, float]:
    """Milliseconds to enlarge the tree, and to zoom in once. Each try is at a new iteration."""
    page = opened(browser, url)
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


def frame_cost(run: Run, first: int) -> float:
    """Milliseconds for Python to make one frame, over 20 iterations that are new to it."""
    steps = list(steps_between(run, first, min(first + 19, len(run))))
    make = partial(frame_of, words=Words())
    return 1000 * seconds(lambda: [encode(make(step)) for step in steps], 1) / len(steps)


def against_the_baseline(browser: Browser, url: str) -> Cost:
    with app_server.serving(
        app_server.streamlit(app_server.ROOT / "benchmarks" / "plain_app.py")
    ) as server:
        plain = clicks(browser, server.url, "st.plotly_chart, 7 jobs")
        hurried = clicks(browser, server.url, "st.plotly_chart, no pause", pause=0)
    small = clicks(browser, url, "player, 7 jobs")
    for what, theirs, ours, least in (
        ("with a pause", plain, small, 5),
        ("with no pause", hurried, clicks(browser, url, "player, no pause", pause=0), 2.5),
        ("turning back", hurried, clicks(browser, url, "player, turning back", 0, turn=True), 2.5),
    ):
        ratio = theirs.first / ours.first
        target(f"{what}: {ratio:.1f} times faster (at least {least})", ratio >= least)
        target(f"{what}: no blank frame", ours.blanks == 0)
    changes(browser, url, plain.whole)
    return small


def main() -> None:
    hard = hard_instance()
    with app_server.chromium() as browser, app_server.serving() as server:
        fifty = f"{server.url}?{urlencode(instance_query(hard) or {})}"
        seven = against_the_baseline(browser, server.url).whole
        hurried_iterations(browser, fifty.removeprefix(server.url))
        tenth, far = (
            clicks(browser, f"{fifty}&at={k}.choose", f"player, 50 jobs, at {k}").whole
            for k in (10, 10_000)
        )
        target(f"50 jobs cost {tenth / seven:.2f} of 7 jobs (at most 2)", tenth <= 2 * seven)
        target(f"iteration 10,000 costs {far / tenth:.2f} of 10 (at most 2)", far <= 2 * tenth)
        for method in ("lab", "baker-su"):
            for label, url, textbook in (
                ("7 jobs", f"{server.url}?v=1", seven),
                ("50 jobs", f"{fifty}&at=10.choose", tenth),
            ):
                cost = clicks(browser, f"{url}&method={method}", f"{method}, {label}").whole
                target(f"{cost / textbook:.2f} of the textbook's (at most 2)", cost <= 2 * textbook)
        frame_rate(browser, server.url, "7 jobs", iterations=3)
        frame_rate(browser, fifty, "50 jobs", iterations=9)
        sooner, later = (
            enlarging(browser, f"{fifty}&at={k}.close", f"the tree at {k}") for k in (1000, 15_000)
        )
    for what, then, now in zip(("enlarging", "zooming"), sooner, later):
        target(f"{what} at 15,000 costs {now / then:.2f} of 1,000 (at most 2)", now <= 2 * then)

    tracemalloc.start()
    run = Run(hard)
    run.reach(20_000)
    megabytes = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    target(f"{len(run)} iterations take {megabytes:.0f} MB (under 100)", megabytes < 100)
    small, early, late = (
        frame_cost(Run(carlier.sample()), 1),
        frame_cost(run, 10),
        frame_cost(run, 10_000),
    )
    target(f"making a frame: {small:.1f} ms at 7 jobs, {early:.1f} ms at 50", early <= 2 * small)
    target(f"making a frame: {late:.1f} ms at iteration 10,000", late <= 2 * early)
    for method in ("lab", "baker-su"):
        other = Run(hard, Options(method=method))
        other.reach(30)
        cost = frame_cost(other, 10)
        target(f"making a frame of {method}: {cost:.1f} ms at 50 jobs", cost <= 2 * early)
