import datetime
import io
import re
import zipfile

import openpyxl
import pytest

from carlier import CarlierError, Instance
from carlier.instances.reading import read_bytes
from carlier.messages import Words
from tests.instances.writing import saved, workbook

TABLE = [["r", "p", "q"], [0, 4, 3], [1, 2, 9]]


def said(entry):
    return " ".join(map(Words().text, entry.surprises))


def with_sheet_xml(content, change):
    """The workbook as another program would have written it."""
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(out, "w") as new:
        for name in old.namelist():
            xml = old.read(name).decode()
            xml = change(xml) if name.endswith("sheet1.xml") else xml
            new.writestr(name, xml, zipfile.ZIP_DEFLATED, compresslevel=1)
    return out.getvalue()


def storing(value):
    return lambda xml: re.sub(r"</f><v\s*(/>|></v>)", f"</f><v>{value}</v>", xml)


def test_each_sheet_is_an_instance_or_a_note():
    upright = [["Lab 3"], [], [None, "Nazwa", "r", "p", "q"], [None, "Żółć", 0, 4.0, "3"]]
    sideways = [["r", 0, 1, 5], ["p", 4, 2, 3], ["q", 3, 9, 1]]
    first, second = read_bytes(workbook(A=upright, B=sideways, Notes=[["hello"]]))
    assert first.instance == Instance([0], [4], [3], name="A", names=["Żółć"])
    assert second.instance == Instance([0, 1, 5], [4, 2, 3], [3, 9, 1], name="B")
    assert "Sheet “Notes”" in said(first)


def test_a_hidden_sheet_comes_last():
    book = openpyxl.load_workbook(io.BytesIO(workbook(old=TABLE[:2], new=TABLE)))
    book["old"].sheet_state = "veryHidden"
    entries = read_bytes(saved(book))
    assert [entry.instance.name for entry in entries] == ["new", "old"]
    assert "“old” is hidden" in said(entries[0])


@pytest.mark.parametrize(
    "rows",
    [
        [["r", "p", "q", None, "Cmax", 12], [0, 4, 3], [1, 2, 9]],
        [["r", "p", "q"], [0, 4, 3, "Cmax", 12], [1, 2, 9]],
        [["r", "p", "q"], [0, 4, 3], [1, 2, 9], [None, None, None, None, "Cmax", 12]],
        [["r", "p", "q"], [0, 4, 3], [1, 2, 9], [], ["Cmax"], [12]],
        [[0, 4, 3, None, "Cmax", 12], [1, 2, 9]],
        [["Cmax", 12, None, "r", "p", "q"], [None, None, None, 0, 4, 3], [*"   ", 1, 2, 9]],
        [["r", 0, 1, None, "Cmax", 12], ["p", 4, 2], ["q", 3, 9]],
        [["r", 0, 1], ["p", 4, 2, None, None, "Cmax", 12], ["q", 3, 9]],
    ],
)
def test_a_result_near_the_table_is_noted_and_is_no_job(rows):
    [entry] = read_bytes(workbook(A=rows))
    assert entry.instance == Instance([0, 1], [4, 2], [3, 9])
    assert "Cmax" in said(entry)


def test_a_schedule_beside_the_table_is_not_its_jobs():
    beside = [["job", "start", "end"], [2, 1, 3], [1, 3, 7], ["idle", 0, 1]]
    rows = [[*left, None, *right] for left, right in zip([*TABLE, [None, None, None]], beside)]
    [entry] = read_bytes(workbook(A=rows))
    assert entry.instance == Instance([0, 1], [4, 2], [3, 9]) and "beside" in said(entry)


def test_formulas_count_by_their_stored_values():
    content = workbook(A=[*TABLE, [5, 3, "=C3-2"]])
    assert read_bytes(with_sheet_xml(content, storing(7)))[0].instance.q == (3, 9, 7)
    for never_computed in (content, with_sheet_xml(content, storing(0))):
        with pytest.raises(CarlierError, match="row 4: q is a formula with no stored value"):
            read_bytes(never_computed)


def test_uncomputed_totals_do_no_harm():
    rows = [["job", "r", "p", "q"], ["A", 0, 4, 3], ["Sum", "=SUM(B2)", "=SUM(C2)", "=SUM(D2)"]]
    assert read_bytes(workbook(A=rows))[0].instance.names == ("A",)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["#DIV/0!", "#REF!", "#N/A"], "row 4: r is “#DIV/0!”"),
        ([5, datetime.date(2024, 3, 1), 1], "row 4: p is “2024-03-01"),
        ([5, True, 1], "row 4: p is “True”"),
        ([5, None, 1], "row 4: the value of p is missing"),
    ],
)
def test_a_cell_that_is_no_number_is_named(row, cause):
    with pytest.raises(CarlierError, match=cause):
        read_bytes(workbook(A=[*TABLE, row]))


def test_cells_need_no_addresses_and_tags_may_have_prefixes():
    def prefixed(xml):
        return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")

    for change in (lambda xml: re.sub(r' r="\w+"', "", xml), prefixed):
        assert read_bytes(with_sheet_xml(workbook(A=TABLE), change))[0].instance.q == (3, 9)


def test_a_value_far_away_is_refused_before_room_is_made_for_it():
    book = openpyxl.load_workbook(io.BytesIO(workbook(A=TABLE)))
    book["A"]["CZ90000"] = "x"
    with pytest.raises(CarlierError, match="far from the table"):
        read_bytes(saved(book))


def test_one_job_too_many():
    rows = "".join(
        f'<row r="{k}">' + "".join(f'<c r="{x}{k}"><v>1</v></c>' for x in "ABC") + "</row>"
        for k in range(4, 100_003)
    )
    more = with_sheet_xml(workbook(A=TABLE), lambda x: x.replace("</sheetD", f"{rows}</sheetD"))
    with pytest.raises(CarlierError, match="more jobs than the limit"):
        read_bytes(more)


@pytest.mark.parametrize(
    ("member", "size", "cause"),
    [("xl/sharedStrings.xml", 2**26, "unpacks to more"), ("content.xml", 1, "OpenDocument")],
)
def test_other_archives_are_refused_unread(member, size, cause):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(member, b" " * size)
    with pytest.raises(CarlierError, match=cause):
        read_bytes(out.getvalue())


def test_a_bare_sheet_beside_one_with_a_header_is_doubted():
    first, second = read_bytes(workbook(Data=TABLE, Results=[[2, 0, 3], [1, 4, 12]]))
    assert said(first) == "" and "“2 0 3” begins a table with no header" in said(second)


def test_csv_in_one_column_is_split():
    [entry] = read_bytes(workbook(Sheet=[["p,r,q"], ["4,0,3"], ["2,1,9"]]))
    assert (entry.instance, said(entry)) == (Instance([0, 1], [4, 2], [3, 9]), "")
