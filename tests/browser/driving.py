"""The things that a visitor does, by name."""

import time
from pathlib import Path
from urllib.parse import urlencode

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from carlier.instances import links
from carlier.messages import Words
from carlier.ui.shared.page_frame import GROUPS

SHOWS = """(selector) => {
  const inSight = (what) => [...document.querySelectorAll(what)].some((each) =>
    each.checkVisibility({ visibilityProperty: true }) && each.getBoundingClientRect().width);
  return inSight(selector) && !inSight(".stage.loading, .stage > .moving");
}"""
IDLE = "() => Boolean(document.querySelector('[data-test-script-state=notRunning] h1'))"
# A figure is laid out in the shape of its box, rounded down to ten units, and scaled to fill it.
LAID_OUT = """async () => {
  const { all, unitOf } = await import("player/dom.js");
  const isStale = (stage) => {
    const [w, h] = ["--w", "--h"].map((side) => getComputedStyle(stage).getPropertyValue(side));
    const tens = (pixels) => Math.floor(pixels / unitOf(stage) / 10);
    return !(Math.abs(w / h - tens(stage.clientWidth) / tens(stage.clientHeight)) < 0.001);
  };
  const inSight = () => all(document, ".stage").filter((stage) => stage.clientWidth);
  for (let frames = 0; inSight().some(isStale); frames++) {
    if (frames > 900) throw new Error("The figures do not take the shape of their boxes");
    await new Promise(requestAnimationFrame);
  }
}"""


def address(instance, **more):
    return "?" + urlencode({**links.instance_query(instance), **more})


def shows(page, selector):
    """Wait until this is in sight, and the figures stand still.

    `expect` would do, but at each failed try it describes the whole page, which is slow.
    """
    page.wait_for_function(SHOWS, arg=selector)


def at(page, position):
    """Wait until the player is at this step."""
    try:
        shows(page, f".carlier-player[data-at='{position}']")
    except PlaywrightTimeout as error:
        error.add_note(f"It is at {page.locator('.carlier-player').get_attribute('data-at')}")
        raise


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def choose(page, name):
    page.get_by_role("radio", name=name, exact=True).first.click()
    settle(page)


def go(page, name):
    for group, pages in GROUPS.items():
        if name in [Words().text(f"page.{each}") for each in pages]:
            page.get_by_role("button", name=f"For {group}").click()
    page.get_by_role("link", name=name, exact=True).click()
    page.wait_for_function("name => document.querySelector('h1')?.textContent === name", arg=name)
    settle(page)


def pick(page, label, option):
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option).click()


def watch_runs(page):
    """Keep `page.run` at what Streamlit's websocket last said of the page's script."""

    def sent(message):
        if BackMsg.FromString(message).HasField("rerun_script"):
            page.run = "asked for"

    def received(message):
        message = ForwardMsg.FromString(message)
        if message.HasField("new_session"):
            page.run = "running"
        elif message.HasField("script_finished") and page.run == "running":
            is_cut_short = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
            page.run = "asked for" if is_cut_short else "finished"

    def listen(socket):
        page.run = "asked for"
        socket.on("framesent", sent)
        socket.on("framereceived", received)

    page.on("websocket", listen)


def painted(page):
    """Wait until the browser has dealt with what it was given, and drawn it."""
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")


def settle(page):
    """Wait until Streamlit has run the page, and what it sent has asked for no further run."""
    deadline, quiet_frames = time.monotonic() + 30, 0
    while quiet_frames < 2:
        assert time.monotonic() < deadline, f"The page's run is still {page.run}"
        page.wait_for_function(IDLE)
        painted(page)
        quiet_frames = quiet_frames + 1 if page.run == "finished" else 0


def laid_out(page):
    """Wait until the page has its final size, and the figures have been laid out for it."""
    settle(page)
    page.evaluate(LAID_OUT)


def download(page, name, within=None):
    with page.expect_download() as caught:
        (within or page).get_by_role("button", name=name, exact=True).first.click()
    return Path(caught.value.path()).read_bytes()


def upload(page, name, content):
    file = {"name": name, "mimeType": "text/plain", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)


def middle_of(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def click_in_figure(page, figure, label, act="click", nth=-1):
    box = (
        page.locator(f"[data-figure={figure}] .shown text", has_text=label).nth(nth).bounding_box()
    )
    page.mouse.move(box["x"] + 1, box["y"] + box["height"] / 2)
    painted(page)
    getattr(page.mouse, act)(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def under_more(page, name):
    """Press one of the buttons that are a click away."""
    press(page, "More")
    press(page, name)
    press(page, "More")


def violations(page, context):
    """What axe finds against accessibility, in that part of the page."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    run = "context => axe.run(context, { resultTypes: ['violations'] }).then((x) => x.violations)"
    return page.evaluate(run, context)
