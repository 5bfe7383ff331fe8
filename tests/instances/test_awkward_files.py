"""Every row of tests/reference/awkward_files/expected.tsv, through the command line."""

import csv
import json

from carlier.cli import main
from tests.support import REFERENCE

# What the remark in the table asks to be said, by the file's code.
SAID = {
    "a9": "machines",
    "d1": "Totals,14,15,26",
    "d2": "Σ,14,15,26",
    "d3": "Line 6",
    "f2": "(p r d) were not used",
    "g1": "r p q",
    "g2": "r p q",
    "g3": "job-shop",
    "h8": "Cmax 19",
    "h9": "Cmax 19",
    "i15": "write 0 for a blank",
    "k1": "LEKIN",
    "k2": "Every line is a comment",
    "k6": "formula with no stored value",
    "l2": "choose the encoding",
    "m1": "row 3: r is a formula",
    "m2": "is hidden",
}
QUOTED = {
    "n3": "carlier.Instance([0, 2, 3]",
    "n4": "L_max",
    "n5": "Lmax = 0",
    "n6": "q.reverse()",
    "q3": "labelled as a summary, so it was left out: “Sum,3,4,8”",
}


def run(capsys, command, file, *options):
    code = main([command, str(REFERENCE / "awkward_files" / file), *options])
    return (code, *capsys.readouterr())


def holds(row, code, out, error):
    if SAID.get(row["file"].partition("-")[0], "") not in error:
        return False
    if code:
        asks = row["outcome"] == "ask" and "1: " in error and "--columns" in error
        return code == 2 and (asks or "refuse" in row["outcome"])
    if row["outcome"] == "ask" and (line := QUOTED.get(row["file"].partition("-")[0])):
        return line in error
    solved = json.loads(out)
    got = [",".join(str(each.get(key, "")) for each in solved) for key in ("n", "cmax", "lmax")]
    return [each.strip(",") for each in got] == [row["n"], row["cmax"], row["lmax"]]


def test_every_row(capsys):
    with (REFERENCE / "awkward_files" / "expected.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    wrong = [
        row["file"]
        for row in rows
        if not holds(row, *run(capsys, "solve", row["file"], "--json", "--columns", row["columns"]))
    ]
    assert len(rows) > 90 and wrong == []


def test_the_remarks_on_orders(capsys):
    assert "Order: 1 4 3 2" in run(capsys, "solve", "e1-shuffled-ids.csv")[1]
    checked = run(capsys, "check", "l1-check-with-due-dates.csv", "--order", "B C A D")[1]
    assert "optimal" in checked and "Lmax = 0" in checked
