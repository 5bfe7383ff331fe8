"""The things that a visitor does, by name."""

from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import expect

from carlier.instances import links
from carlier.messages import Words
from carlier.ui.shared.page_frame import GROUPS

BUSY = "[data-test-script-state]:not([data-test-script-state=notRunning])"
UNSETTLED = ".stage.loading, .stage > .moving"


def address(instance, **more):
    return "?" + urlencode({**links.instance_query(instance), **more})


def at(page, position):
    """Wait until the player is at this step, and its figures stand still."""
    expect(page.locator(".carlier-player")).to_have_attribute("data-at", position)
    expect(page.locator(UNSETTLED).filter(visible=True)).to_have_count(0)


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
    expect(page.locator("h1")).to_have_text(name)
    settle(page)


def pick(page, label, option):
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option).click()


def settle(page):
    page.wait_for_timeout(350)
    page.locator("h1").wait_for(state="attached")
    expect(page.locator(BUSY)).to_have_count(0)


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
    page.wait_for_timeout(120)
    getattr(page.mouse, act)(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def under_more(page, name):
    """Press one of the buttons that are a click away."""
    press(page, "More")
    press(page, name)
    press(page, "More")
