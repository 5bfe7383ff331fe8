import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from tests import app_server
from tests.browser.driving import at, go


def test_a_wheel_holds_the_whole_app(visit, relay, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=app_server.ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path)
    where = [sys.executable, "-c", "from carlier.instances.samples import HOME; print(HOME)"]
    assert subprocess.check_output(where, cwd=tmp_path, text=True).startswith(str(tmp_path))
    with app_server.serving(cwd=tmp_path) as server:
        relay.lead_to(server.port)
        page = visit("?sample=backtrack&at=3.close")
        at(page, "3.close")
        go(page, "Theory")
        expect(page.locator(".picture svg")).to_have_count(13)
        font = page.locator(".brand").evaluate("each => getComputedStyle(each).fontFamily")
        assert font.startswith("Arial")  # so .streamlit/config.toml came too
