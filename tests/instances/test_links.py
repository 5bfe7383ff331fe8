import base64
import zlib
from urllib.parse import parse_qsl

import pytest

import carlier
from carlier import CarlierError, Instance
from carlier.instances import links
from carlier.instances.generators import lab
from carlier.solver.options import Options
from tests.support import awkward_instance


def packed(content):
    return base64.urlsafe_b64encode(zlib.compress(content)).decode()


@pytest.mark.parametrize("instance", [carlier.sample("partition"), awkward_instance(), lab(200, 1)])
def test_a_link_restores_everything(instance):
    link = links.Link(instance, Options("depth-first", False, True, True), "pl", "2.schrage.3")
    assert links.parse(links.settings_query(link) | links.instance_query(instance)) == link


def test_a_stored_version_1_link_still_opens():
    stored = "v=1&strategy=breadth-first&tests=0&edges=1&mirror=1&lang=pl&at=1.path&data="
    stored += "eNqrVipLLSrOzM9TsjLUUcpLzE1VslLKSUxSgnCKlayilRKBnKN7lGJ1lIqA"
    stored += "XAMdQyCrAMgy0TECslKALAsdQ6PYWi4AjyAV1A"
    instance = Instance.from_due_dates([0, 1], [4, 2], [8, 12], name="lab", names=["a", "ż"])
    options = Options("breadth-first", False, True, True)
    assert links.parse(dict(parse_qsl(stored))) == links.Link(instance, options, "pl", "1.path")


def test_a_long_instance_gets_no_link():
    assert links.instance_query(lab(1000, 1)) is None


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ({"v": "2"}, "version “2”"),
        ({"sample": "../secret"}, "not a known sample"),
        ({"strategy": "best"}, "not a known strategy"),
        ({"at": "<script>"}, "does not name a step"),
        ({"data": packed(b'{"r":[0],"p":[1],"q":[2]}')[:-8]}, "damaged or cut short"),
        ({"data": "żż"}, "damaged"),
        ({"data": packed(b"{" + b" " * 2_000_000)}, "larger than a link"),
        ({"data": "A" * 5000}, "larger than a link"),
    ],
)
def test_damaged_links_say_what_is_wrong(query, said):
    with pytest.raises(CarlierError, match=said):
        links.parse(query)
