import re

import pytest

from carlier.messages import LANGUAGES, TAILS, Words, html, plain
from carlier.messages.catalogue import catalogue
from carlier.solver.options import METHODS
from tests.support import ROOT

ENGLISH = catalogue("en")
SOURCE = "".join(path.read_text("utf-8") for path in (ROOT / "carlier").rglob("*.py"))


def names_in(template):
    return set(re.findall(r"<(\w+)>", str(template)))


def forms_of(template):
    return template.values() if isinstance(template, dict) else [template]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_language_has_the_same_keys_and_placeholders(lang):
    assert list(catalogue(lang)) == list(ENGLISH)
    for key, template in catalogue(lang).items():
        assert names_in(template) == names_in(ENGLISH[key]), key


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_markup_is_left_raw(lang):
    for key, template in [(k, form) for k, t in catalogue(lang).items() for form in forms_of(t)]:
        typeset = html(TAILS.fill(template, dict.fromkeys(names_in(template), 1)))
        assert template.count("$") % 2 == 0 and not re.search(r"[_^]\[|@", typeset), key


def test_every_key_that_the_code_names_exists():
    sections = "|".join({key.partition(".")[0] for key in ENGLISH})
    named = set(re.findall(rf"""["']((?:{sections})\.[\w.-]+)["']""", SOURCE))
    files = {
        name for name in named if name.endswith((".js", ".css", ".py", ".pdf", ".zip", ".xml"))
    }
    wordings = [Words(method=method) for method in METHODS]
    known = {
        *ENGLISH,
        *(key.partition(".")[2] for key in ENGLISH if key.startswith(tuple(METHODS))),
    }
    unknown = {
        n for n in named - files - known if not any(w.section(n.rstrip(".")) for w in wordings)
    }
    assert len(named) > 200 and not unknown


def test_a_value_is_never_read_as_markup():
    text = Words()("cli.order", order="$x_[1]$ <order> <b>")
    assert plain(text) == "Order: $x_[1]$ <order> <b>"
    assert html(text).endswith("&lt;b&gt;")


def test_counts_have_their_plural_forms():
    said = [Words("pl").text("count.jobs", n=n) for n in (1, 2, 5, 12, 22)]
    assert said == ["1 zadanie", "2 zadania", "5 zadań", "12 zadań", "22 zadania"]
    assert [Words().text("count.jobs", n=n) for n in (1, 7)] == ["1 job", "7 jobs"]
    for lang, forms in (("en", {"one", "other"}), ("pl", {"one", "few", "other"})):
        assert all(set(t) == forms for t in catalogue(lang).values() if isinstance(t, dict))
