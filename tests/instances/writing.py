"""Random instances, written in the forms that people use. It shares no code with the reader."""

import io
import json
from dataclasses import dataclass, replace

import openpyxl
import pandas as pd

HEADINGS = {
    "id": ["j", "Job", "id", "Job j", "Nr zadania", "Zadanie", "Task", "Lp.", "jobs"],
    "r": ["r", "R", "r_j", "rj", "r(j)", "Release time", "Release dates", "ready_time", "heads"],
    "p": ["p", "P", "p_j", "pi", "Processing time", "proc_time", "Durations", "Duration [min]"],
    "q": ["q", "Q", "q_j", "qj", "Delivery time", "tails", "Tail (q)", "Delivery times qj"],
    "d": ["d", "D", "d_j", "dj", "Due date", "due_dates", "Deadline [h]", "Delivery (d)"],
}
POLISH = {
    "r": ["Termin gotowości", "Czas przygotowania", "Terminy dostępności rj"],
    "p": ["Czas wykonania", "Czasy trwania", "Czas obróbki [min]"],
    "q": ["Czas dostarczenia", "Czasy stygnięcia", "Ogon"],
    "d": ["Termin zakończenia", "Żądany termin zakończenia", "Termin wykonania"],
}
VARIABLES = {
    "id": ["ids", "jobs", "job_id"],
    "r": ["r", "R", "release", "release_times", "releaseDates", "heads"],
    "p": ["p", "P", "proc", "processing_times", "durations"],
    "q": ["q", "Q", "tails", "delivery_times"],
    "d": ["d", "D", "due", "due_dates", "deadlines"],
}
NAMES = ["Cut", "Glue", "Paint", "Pack", "Żółć", "Drill", "Weld", "Dry", "Test", "Ship"]
STRAY = [
    "oops",
    "page 2",
    "Lab 3, group B",
    "Jan Kowalski 123456",
    "Dauer Freigabe Frist",
    "see the next page for more",
    "17",
    "3 4",
    "Cmax = 41",
    "Wynik:",
    "...",
    "",
    "# a remark",
    "-----",
    "2024-10-12",
    "Total",
]


@dataclass(frozen=True)
class Case:
    """`columns` has a list for each of r, p, q or d, and perhaps id, in the order to write."""

    columns: dict

    @property
    def rows(self):
        return [list(job) for job in zip(*self.columns.values())]

    @property
    def truth(self):
        """The jobs' r, p, and q or d; by their ids if these are numbers."""
        third = "q" if "q" in self.columns else "d"
        jobs = list(zip(self.columns["r"], self.columns["p"], self.columns[third]))
        ids = self.columns.get("id", [])
        if ids and isinstance(ids[0], int):
            jobs = [job for _, job in sorted(zip(ids, jobs))]
        return third, jobs

    def in_usual_order(self):
        third = self.columns.get("q") or [abs(d) for d in self.columns["d"]]
        first = {"id": self.columns["id"]} if "id" in self.columns else {}
        usual = {"r": self.columns["r"], "p": self.columns["p"], "q": third}
        return replace(self, columns=first | usual)


def random_case(chance):
    n, high = chance.randint(2, 9), chance.choice([4, 30, 900])
    times = {x: [chance.randint(0, high) for _ in range(n)] for x in "rp"}
    third = chance.choice("qd")
    times[third] = [chance.randint(0 if third == "q" else -3, high) for _ in range(n)]
    ids = chance.choice(
        [
            None,
            list(range(1, n + 1)),
            chance.sample(range(1, n + 1), n),
            [f"J{j}" for j in range(1, n + 1)],
            chance.sample(NAMES, n),
        ]
    )
    shuffled = {x: times[x] for x in chance.sample(list(times), 3)}
    return Case({"id": ids} | shuffled if ids else shuffled)


def headings(chance, case):
    return [chance.choice(HEADINGS[x] + POLISH.get(x, [])) for x in case.columns]


def variables(chance, case):
    return [chance.choice(VARIABLES[x]) for x in case.columns]


def grid(chance, case):
    upright = [headings(chance, case), *case.rows]
    if chance.random() < 0.4:
        return [list(column) for column in zip(*upright)]
    if "id" in case.columns and chance.random() < 0.3:
        label = chance.choice(["Total", "Suma", "Σ", "Razem:", "Totals"])
        upright.append([label, *map(sum, list(case.columns.values())[1:])])
    return upright


def joined(separator, cells):
    return separator.join(map(str, cells))


def table(chance, case):
    separator = chance.choice([",", ";", "\t", " ", "   ", ", ", " | "])
    return case, [joined(separator, row) for row in grid(chance, case)]


def markdown(chance, case):
    top, *rest = (f"| {joined(' | ', row)} |" for row in grid(chance, case))
    return case, [top, "|---|:-:|--:|", *rest]


def latex(chance, case):
    rows = [
        joined(" & ", row) + chance.choice([r" \\", r"\\ \hline"]) for row in grid(chance, case)
    ]
    return case, [r"\begin{tabular}{c|ccc}", *rows, r"\end{tabular}"]


def labelled_lines(chance, case):
    sign, separator = chance.choice([": ", " = "]), chance.choice([", ", " ", "; ", ","])
    lines = zip(headings(chance, case), case.columns.values())
    return case, [name + sign + joined(separator, values) for name, values in lines]


def bare(chance, case):
    case = case.in_usual_order()
    n, separator = len(case.rows), chance.choice([" ", "\t", ",", ";"])
    top = chance.choice([[], [str(n)], [f"{n} 3"], [f"n = {n}"]])
    return case, [*top, *(joined(separator, row) for row in case.rows)]


def commented(chance, case):
    comment = chance.choice(["# ", "// columns: ", "% "]) + joined(", ", headings(chance, case))
    return case, [comment, *(joined(" ", row) for row in case.rows)]


def lists(chance, case):
    pattern, separator = chance.choice(
        [
            ("{} = [{}]", ", "),
            ("{} = np.array([{}])", ","),
            ("{} = [{}];", " "),
            ("int {}[] = {{{}}};", ", "),
            ("std::vector<int> {} = {{ {} }};", ", "),
            ("int[] {} = new int[]{{{}}};", ", "),
            ("array[1..n] of int: {} = [{}];", ", "),
        ]
    )
    values = (joined(separator, map(json.dumps, each)) for each in case.columns.values())
    return case, list(map(pattern.format, variables(chance, case), values))


def tuples(chance, case):
    case = case.in_usual_order()
    top, row, bottom = chance.choice(
        [
            ("jobs = [", "    ({}),", "]"),
            ("int data[][3] = {", "  {{{}}},", "};"),
            ("jobs = []", "jobs.append(Job({}))", ""),
            ("A = [", "{};", "];"),
        ]
    )
    return case, [top, *(row.format(joined(", ", map(repr, job))) for job in case.rows), bottom]


def keywords(chance, case):
    names = variables(chance, case)
    calls = (joined(", ", (f"{k}={v!r}" for k, v in zip(names, job))) for job in case.rows)
    return case, ["jobs = [", *(f"    Job({call})," for call in calls), "]"]


def from_pandas(chance, case):
    frame = pd.DataFrame(case.rows, columns=variables(chance, case))
    if "id" in case.columns and chance.random() < 0.5:
        frame = frame.set_index(frame.columns[0])
        orient = chance.choice(["columns", "index", "split", "table"])
    else:
        orient = chance.choice(["columns", "index", "split", "table", "records"])
    texts = [frame.to_string(), frame.to_csv(), frame.to_json(orient=orient, indent=1)]
    return case, chance.choice(texts).splitlines()


TABLES = [table, table, markdown, latex, labelled_lines, bare, bare, commented]
FORMS = [*TABLES, lists, tuples, keywords, from_pandas]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book)


def saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
