"""Redraws docs/images with the product itself: `make pictures`."""

import io

from PIL import Image
from playwright.sync_api import Page

import carlier
from tests import app_server

IMAGES = app_server.ROOT / "docs" / "images"
_STILL = ".carlier-player[data-at='{}']:not(:has(.figures .loading, .moving))"


def growing_tree(page: Page, url: str) -> None:
    """The app after each click on Next iteration."""
    page.goto(f"{url}?sample=every-fate")
    shots = []
    for position in ("0.start", *(f"{k}.close" for k in range(1, 11)), "11.result"):
        page.wait_for_selector(_STILL.format(position))
        page.wait_for_timeout(700)
        shots.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
        page.keyboard.press("ArrowDown")
    # It begins with the whole tree, for viewers that show only the first picture.
    first, *rest = (
        shot.quantize(256, Image.Quantize.MEDIANCUT) for shot in (shots[-2], *shots[:-2])
    )
    durations = [3000] + [1100] * len(rest)
    first.save(
        IMAGES / "walkthrough.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


def main() -> None:
    textbook = carlier.sample("textbook")
    carlier.figure(textbook, "graph", iteration=1, step="interference").save(IMAGES / "fig-6-4.svg")
    carlier.figure(textbook, "tree").save(IMAGES / "fig-6-5.svg")
    with app_server.serving() as server, app_server.chromium() as browser:
        growing_tree(browser.new_page(viewport={"width": 1280, "height": 595}), server.url)


if __name__ == "__main__":
    main()
