"""Redraws docs/images with the product itself: `make pictures`."""

import carlier
from tests import rig

IMAGES = rig.ROOT / "docs" / "images"


def main() -> None:
    textbook = carlier.sample("textbook")
    carlier.walkthrough(textbook).save(IMAGES / "textbook.gif")
    carlier.figure(textbook, "graph", iteration=1, step="interference").save(IMAGES / "fig-6-4.svg")
    carlier.figure(textbook, "tree").save(IMAGES / "fig-6-5.svg")
    with rig.serving() as server, rig.chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(f"{server.url}?at=1.close")
        page.wait_for_selector("[data-at]")
        page.wait_for_timeout(1000)
        page.screenshot(path=IMAGES / "walkthrough.png")


if __name__ == "__main__":
    main()
