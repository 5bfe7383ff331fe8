import random

import pytest

import carlier
from carlier import CarlierError, Instance
from carlier.instances.reading import read_bytes, read_file
from carlier.instances.writers import WRITERS, as_csv, as_json, file_stem, read_own_json
from carlier.messages import LANGUAGES, Words
from tests.instances.writing import workbook
from tests.support import awkward_instance, shared

JOBS = ((0, 1, 5), (4, 2, 3), (3, 9, 1))
LAYOUTS = [
    "3\n0 4 3\n1 2 9\n5 3 1",
    "   3    3\n\t0\t4\t3\n\n1 2 9  \n5 3 1\n   \n",
    "3 12\n0 4 3\n1 2 9\n5 3 1\n",
    "\n0 4 3\n1 2 9\n5 3 1\n",
    "CMAX: 12\n1 0 4 3\n2 1 2 9\n3 5 3 1",
    "My lab\nn = 3\n# a remark\n0 4 3 # first\n1 2 9\n5 3 1\n\ncarl:\n12\n1 0 2",
    "0,4,3\n1,2,9\n5,3,1",
    "3;;\n0;4;3\n1,0;2,0;9,0\n5;3;1\n;;\n",
    "0,0 4,0 3,0\n1.0 2.0 9.0\n5 3 1e0",
    "Q,R,P\n3,0,4\n9,1,2\n1,5,3",
    '"r";"p";"q"\n"0";"4";"3"\n"1";"2";"9"\n"5";"3";"1"',
    "sep=;\nZadanie domowe;;;\n;;;\nLp.;Termin gotowości;Czas wykonania [min];Czas dostarczenia\n"
    "1;0;4;3\n2;1;2;9\n3;5;3;1",
    "#\tr_j\tp_j\tq_j\n1\t0\t4\t3\n2\t1\t2\t9\n3\t5\t3\t1",
    "# p q r\n4 3 0\n2 9 1\n3 1 5",
    "job r p q\n1 0 4 3\n2 1 2 9\n3 5 3 1",
    "j 1 2 3\nr 0 1 5\np 4 2 3\nq 3 9 1",
    "| job | 1 | 2 | 3 |\n|---|---|---|---|\n| r | 0 | 1 | 5 |\n"
    "| p | 4 | 2 | 3 |\n| q | 3 | 9 | 1 |",
    '{"R": [0, 1, 5], "p": [4.0, 2, 3], "q": [3, 9, 1]}',
    '[{"r": 0, "p": 4, "q": 3}, {"r": 1, "p": 2, "q": 9}, {"q": 1, "p": 3, "r": 5}]',
    '{"jobs": [[0, 4, 3], [1, 2, 9], [5, 3, 1]]}',
]

CODE = [
    "r = [0, 1, 5]\np = np.array([4, 2, 3])\nint q[3] = {3, 9, 1};",
    "# r p q\njobs = {'A': (0, 4, 3), 'B': Job(r=1, p=2, q=9)}",
    "A = [0 4 3; 1 2 9]';",
    "\\begin{tabular}{cc}\nr & p & q \\\\\n0 & 4 & 3\n\\end{tabular}",
    '{"columns": ["r", "p", "q"], "index": [1], "data": [[0, 4, 3]]}',
    "A: r=0, p=4, q=3\nB: r=1, p=2, q=9",
]


def only(content, **options):
    [entry] = read_bytes(content.encode() if isinstance(content, str) else content, **options)
    return entry


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_in_every_encoding(layout):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1250"):
        for end in ("\n", "\r\n", "\r"):
            instance = only(layout.replace("\n", end).encode(encoding)).instance
            assert (instance.r, instance.p, instance.q, instance.names) == (*JOBS, ())


def test_labels_answers_and_the_traps_between_them():
    text = (
        "   Schrage Carlier\ndata:1  30  28\n\ndata.1\n4\n0 1 2\n1 2 3\n2 3 4\n3 4 5\n\n"
        "schr:\n16\n1 3 4 2\n\ndata.002:\n1\n0 1 2\ntotal time: 0:01"
    )
    first, second = read_bytes(text.encode())
    assert [(e.instance.name, e.instance.n) for e in (first, second)] == [
        ("data.1", 4),
        ("data.002", 1),
    ]
    answers = [(answer.kind, answer.value) for answer in first.answers]
    assert answers == [("schrage", 30), ("optimum", 28), ("schrage", 16)]


def test_due_dates_by_header_or_by_stated_order():
    by_header = only("r;p;due date\n0;4;8\n1;2;12\n3;6;11\n5;5;10").instance
    assert by_header == only("4 0 8\n2 1 12\n6 3 11\n5 5 10", columns="p r d").instance
    assert by_header.lmax(carlier.solve(by_header).cmax) == 5


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("name;r;p;q\nŻółć;0;1;2".encode("cp1250"), "Windows-1250"),
        ("r,p,q,weight\n0,1,2,3", "Columns not used: weight"),
        ("1 228\n0 1 2", "an answer (228)"),
        ("0 1 2\n# 3 4 5", "Line 2 looks like a job"),
    ],
)
def test_what_was_assumed_is_said(content, note):
    assert note in " ".join(map(Words().text, only(content).notes))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (
            "3\n0 4 3\n1 2 9",
            "Line 1 gives the number of jobs as 3, but the number of job rows is 2",
        ),
        ("1\n0 4 3\n\n1 2 9", "Line 1 gives the number of jobs as 1"),
        ("2\n0 4 3\n1 2", "Line 3: the number of values is 2, but it should be 3"),
        ("0 4 3\n1 -2 9", "Line 2: p is -2, but it cannot be negative"),
        ("0 4 3\n1 2,5 9", "Line 2: p is 2,5, but it must be a whole number"),
        ("r;p;q\n0;;3", "Line 2: the value of p is missing"),
        ("r,p,q\n0,4", "Line 2: the value of q is missing"),
        ("r,p,q\n0,4,5,0", "Line 2: the number of values is 4"),
        ("r;p;q\n1.000;1;1", "Line 2: r is “1.000”, which could be thousands"),
        ("r,p,q\n#DIV/0!,4,3\n1,2,9", "Line 2: r is “#DIV/0!”"),
        ("0 4 x\n1 2 9", "Line 1: q is “x”, which is not a number"),
        ("0 4 3\noops\n1 2 9", "Line 2: “oops” stands among the jobs"),
        ("5 4 3 2\n9 1 1 1", "Line 1: there are four columns"),
        ("r,p\n0,4", "Line 1: the header has no column q"),
        ("0 1000000000001 0", "above the limit"),
        ('{"r": [0,\n', "Line 2, character 1: this is not valid JSON"),
        ('{"r": [0, 1], "p": [1], "q": [1, 1]}', "Job 2: the value of p is missing"),
        ('{"version": 2, "r": [0], "p": [1], "q": [1]}', "version “2” is unknown"),
        (" \n", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary"),
        (b"PK\x03\x04broken", "not a readable .xlsx"),
        ("100001\n0 1 2", "limit of 100000"),
        pytest.param("0 1 2\n" * 100_001, "limit of 100000", id="too many rows"),
        pytest.param(b"0" * (10 * 2**20 + 1), "limit of 10 MB", id="too large"),
    ],
)
def test_refusals_name_the_cause_and_the_place(content, said):
    with pytest.raises(CarlierError, match=said):
        only(content)


def test_a_plain_file_has_its_note_but_gives_no_warning(tmp_path, recwarn):
    for text in ("0 4 3\n1 2 9", "Lab 3\n2\n0 4 3\n1 2 9\ncarl:\n12\n1 0", "1 0 4 3\n2 1 2 9"):
        (tmp_path / "jobs.txt").write_text(text)
        assert carlier.read(tmp_path / "jobs.txt")[0].p == (4, 2)
        assert "r p q" in Words().text(only(text).notes[-1])
    assert not recwarn.list


@pytest.mark.parametrize(
    ("path", "columns"),
    [(None, None), (3, None), (b"a", None), (["a"], None), ("a\0", None), ("a", 3), ("a", ["p"])],
)
def test_arguments_of_the_wrong_type_get_our_own_error(path, columns, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a").write_text("0 1 2")
    with pytest.raises(CarlierError):
        carlier.read(path, columns=columns)


def test_python_users_are_warned_of_what_was_assumed(tmp_path):
    (tmp_path / "jobs.csv").write_text("r,p,q,weight\n0,1,2,3")
    with pytest.warns(UserWarning, match="Columns not used: weight"):
        carlier.read(tmp_path / "jobs.csv")


@pytest.mark.parametrize(
    ("name", "kind"),
    [("ft06", "job-shop"), ("out50.txt", "answer file"), ("SCHRAGE3.out", "answer file")],
)
def test_course_files_that_are_not_instances(name, kind):
    with pytest.raises(CarlierError, match=kind):
        carlier.read(shared(f"course-files/not-instances/{name}"))


def test_the_answers_in_course_files_are_ours():
    for name, count in (("carl.data.txt", 9), ("rpq.data.txt", 4)):
        entries = read_file(shared(f"course-files/labelled/{name}"))
        theirs = [a.value for entry in entries for a in entry.answers if a.kind == "optimum"]
        assert len(theirs) == count
        assert theirs == [carlier.solve(entry.instance).cmax for entry in entries]


def test_any_bytes_give_instances_or_our_own_error():
    chance = random.Random(7)
    seeds = [layout.encode() for layout in LAYOUTS] + [workbook(A=[["r", "p", "q"], [0, 1, 2]])]
    pieces = [bytes([c]) for c in b'\0\n\r\t ,;|"#-.:[]{}0159erpqd\xff\xc5'] + [
        b"data.1\n",
        b"null",
    ]
    seeds += [text.encode() for text in CODE]
    pieces += [b"(", b")", b"=", b"'", b"&", b"\\\\", b"Total", b"r ", b"\n\n", b"Job "]
    pieces += ["²".encode(), "٣".encode(), b"1e999", b"9" * 5000, b"[" * 2000, b"NaN", b"\\ud800"]
    outcomes = set()
    for _ in range(6000):
        content = bytearray(chance.choice([*seeds, chance.randbytes(30), b""]))
        for _ in range(chance.randint(1, 6)):
            at = chance.randint(0, len(content))
            content[at : at + chance.randint(0, 3)] = chance.choice(pieces)
        try:
            outcomes.add(read_bytes(bytes(content))[0].instance.n > 0)
        except CarlierError as error:
            outcomes.add(error.message.key)
            assert all(Words(lang).text(error.message) for lang in LANGUAGES)
    assert True in outcomes and len(outcomes) > 15


@pytest.mark.parametrize("extension", WRITERS)
def test_what_we_write_reads_back_whole(extension):
    names = ["a;b", 'say "x", y', "#1", "'=x", "12", "", "p", "data 1", "-", "a|b // c"]
    for instance in (
        carlier.sample(),
        awkward_instance(),
        Instance(*[range(10)] * 3, names=names),
        Instance.from_due_dates([0, 1], [10**12, 2], [8, 12]),
    ):
        assert only(WRITERS[extension](instance), name=instance.name).instance == instance


def test_json_brings_back_any_instance():
    chance = random.Random(11)
    words = ["Total", "Σ", "Max", "r", "1", "2", "0", "", "a b", "[1]", "#", "nan", "=…", "Order"]
    for _ in range(500):
        n, high = chance.randint(1, 5), chance.choice([1, 3, 10**12])
        instance = Instance(
            *([chance.randint(0, high) for _ in range(n)] for _ in "rpq"),
            name=chance.choice(words),
            names=chance.choice([(), chance.choices(words, k=n)]),
            max_due=chance.choice([None, None, 0, -5, 7, 10**12, -(10**12), 10**15]),
        )
        assert read_own_json(as_json(instance)) == instance


def test_names_are_safe_in_spreadsheets_and_file_names():
    assert ",'=1+1," in as_csv(awkward_instance())
    stems = [file_stem(Instance([0], [1], [0], name=name)) for name in ("../a/b:ż", "CON", "")]
    assert stems == ["a_b_ż", "_CON", "instance"]


@pytest.mark.parametrize("columns", [None, "r p q"])
def test_a_message_on_the_number_of_columns_quotes_a_row_that_has_so_many(columns):
    content = b"4 2 8\n" + b"2 1 54 2 34 7\n" * 4
    with pytest.raises(CarlierError, match="columns in “2 1 54 2 34 7” is 6"):
        read_bytes(content, columns=columns)
