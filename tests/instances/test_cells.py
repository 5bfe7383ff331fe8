"""Single cells: the numbers in them, and the names of columns."""

from carlier.instances.cells import value_of
from carlier.instances.forms.text import loose_row
from carlier.instances.headers import column_of, header_in, phrases


def test_numbers_as_people_write_them():
    cells = ("5", "5.0", "5,0", "1 000", "1e3", "-1", "1.00000000000000000001")
    assert list(map(value_of, cells)) == [5, 5, 5, 1000, 1000, "error.negative", "error.fraction"]


def test_a_line_is_cut_by_its_own_look():
    lines = ("1 2\t3", "1, 2, 3", "1,0 2,0 3,0", "r = 1;;3")
    cut = [["1", "2", "3"], ["1", "2", "3"], ["1,0", "2,0", "3,0"], ["r", "1", "", "3"]]
    assert [loose_row(1, line).cells for line in lines] == cut


def test_the_names_of_columns():
    names = ("R_j", "Czas wykonania [min]", "Delivery (d)", "weight")
    assert list(map(column_of, names)) == ["r", "p", "d", ""]
    names = ["Job", "Release time [h]", "Setup time", "p j", "Due date dj"]
    assert phrases(" ".join(names).split()) == names
    comments = ("columns: p r d", "a job is (p, r, q)", "p is positive")
    assert list(map(header_in, comments)) == [["p", "r", "d"], ["p", "r", "q"], None]
