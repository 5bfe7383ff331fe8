"""What was written is what is read; or else the reader says which line it is unsure of."""

import random
import re

import pytest

from carlier import CarlierError
from carlier.instances.reading import read_bytes
from carlier.messages import Words
from tests.instances.writing import FORMS, STRAY, TABLES, grid, random_case, workbook

LABELS = ["Group {}", "data.00{}:", "Tydzień {}", "Monday, week {}", "Zadanie domowe {}:", "{})"]
ROUNDS = 120


def jobs_of(instance):
    if instance.max_due is None:
        return "q", list(zip(instance.r, instance.p, instance.q))
    return "d", list(zip(instance.r, instance.p, (instance.max_due - q for q in instance.q)))


def written(chance, form):
    """The cases, and the lines of a file that has them all."""
    if form not in TABLES or chance.random() < 0.7:
        case, lines = form(chance, random_case(chance))
        return [case], lines
    label, style = chance.choice(LABELS), chance.random()
    cases, lines = [], []
    for k in range(1, chance.randint(2, 3) + 1):
        case, own = form(random.Random(style), random_case(chance))
        cases.append(case)
        lines += [label.format(k), *own, *chance.choice([[], [""]])]
    return cases, lines


def encoded(chance, lines):
    text = chance.choice(["\n", "\r\n"]).join(lines)
    return text.encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"]))


def outcome(content):
    """The jobs of each instance, and the text of the refusal or of the warnings."""
    try:
        entries = read_bytes(content)
    except CarlierError as error:
        return None, str(error)
    warnings = [Words().text(note) for entry in entries for note in entry.surprises]
    return [jobs_of(entry.instance) for entry in entries], " ".join(warnings)


@pytest.mark.parametrize("form", dict.fromkeys(FORMS), ids=lambda form: form.__name__)
def test_a_clean_file_is_read_as_it_was_written(form):
    chance = random.Random(form.__name__)
    for _ in range(ROUNDS):
        cases, lines = written(chance, form)
        read, said = outcome(encoded(chance, lines))
        assert read == [case.truth for case in cases], "\n".join([*lines, said])


@pytest.mark.parametrize("form", dict.fromkeys(FORMS), ids=lambda form: form.__name__)
def test_stray_lines_never_change_an_instance_in_silence(form):
    chance = random.Random(f"stray {form.__name__}")
    right = 0
    for _ in range(ROUNDS):
        cases, lines = written(chance, form)
        for stray in chance.sample(STRAY, chance.randint(1, 2)):
            lines.insert(chance.choice([0, len(lines), chance.randint(0, len(lines))]), stray)
        read, said = outcome(encoded(chance, lines))
        if read == [case.truth for case in cases]:
            right += 1
        else:
            assert re.search(r"Line \d+", said), "\n".join([*lines, said, str(read)])
    assert right > ROUNDS / 2  # refusing everything would be no answer


def test_a_sheet_is_read_wherever_its_table_stands():
    chance = random.Random(3)
    for _ in range(40):
        case = random_case(chance)
        margin = [None for _ in range(chance.randint(0, 2))]
        rows = [[*margin, *row] for row in grid(chance, case)]
        if chance.random() < 0.5:
            rows[chance.randrange(len(rows))] += [None, "Cmax", 77]
        above = chance.choice([[], [["Lab 3"], []]])
        below = chance.choice([[], [[], [*margin, "Optimum", 77]], [[], ["by Anna Nowak"]]])
        read, said = outcome(workbook(Sheet=[*above, *rows, *below]))
        assert read == [case.truth], (above, rows, below, said)
