"""One instance in many forms, and what is said of the lines around it. @ stands for its rows."""

import pytest

from carlier import CarlierError
from carlier.instances.reading import read_bytes
from carlier.messages import Words

JOBS = ((0, 2, 3, 9), (6, 3, 4, 2), (4, 12, 9, 1))
TEXT = [
    "Lab 3 2024\n4\n@",
    "Job #1 0 6 4\nJob #2 2 3 12\nJob #3 3 4 9\nJob #4 9 2 1",
    "Single machine scheduling, lab 3\n4\n@",
    "Columns: r, p, q\n@",
    "r p q\n4\n@",
    "   A B C D\nr 0 2 3 9\np 6 3 4 2\nq 4 12 9 1",
    "Job 1 Job 2 Job 3 Job 4\nr 0 2 3 9\np 6 3 4 2\nq 4 12 9 1",
    "j: 2 1 3 4\nr: 2 0 3 9\np: 3 6 4 2\nq: 12 4 9 1",
    "r 0,2,3,9\np 6,3,4,2\nq 4,12,9,1",
    "r=0;2;3;9\np=6;3;4;2\nq=4;12;9;1",
    "r | 0 2 3 9\np | 6 3 4 2\nq | 4 12 9 1",
    "Czas gotowości r_j [h] 0 2 3 9\nCzas wykonania p_j [h] 6 3 4 2\n"
    "Czas dostarczenia q_j [h] 4 12 9 1",
    "n = 4\nr = 0 2\n3 9\np = 6 3\n4 2\nq = 4 12\n9 1",
    "J1: r=0, p=6, q=4\nJ2: r=2, p=3, q=12\nJ3: p=4, r=3, q=9\nJ4: r=9, p=2, q=1",
    "Zadanie 1: r1 = 0, p1 = 6, q1 = 4\nZadanie 2: r2 = 2, p2 = 3, q2 = 12\n"
    "Zadanie 3: r3 = 3, p3 = 4, q3 = 9\nZadanie 4: r4 = 9, p4 = 2, q4 = 1",
    "Job 2: 2 3 12\nJob 1: 0 6 4\nJob 3: 3 4 9\nJob 4: 9 2 1",
    "1) 0 6 4\n2) 2 3 12\n3) 3 4 9\n4) 9 2 1",
    "1. 0, 6, 4\n2. 2, 3, 12\n3. 3, 4, 9\n4. 9, 2, 1",
    "- 0 6 4\n- 2 3 12\n- 3 4 9\n- 9 2 1",
    "Cut wood 0 6 4\nGlue 2 3 12\nPaint it red 3 4 9\nPack 9 2 1",
    "Job Release time Processing time Delivery time\nJob 1 0 6 4\nJob 2 2 3 12\n"
    "Job 3 3 4 9\nJob 4 9 2 1",
    "Nr zadania Czas przygotowania Czas wykonania Czas dostarczenia\n1 0 6 4\n"
    "2 2 3 12\n3 3 4 9\n4 9 2 1",
    "Release (d),Processing (d),Delivery (d)\n0,6,4\n2,3,12\n3,4,9\n9,2,1",
    "TaskID,ReleaseTime_ms,ProcTime (ms),deliveryTimes\n1,0,6,4\n2,2,3,12\n3,3,4,9\n4,9,2,1",
    "     r  p   q\njob          \nA    0  6   4\nB    2  3  12\nC    3  4   9\nD    9  2   1",
    "   0  1   2\n0  0  6   4\n1  2  3  12\n2  3  4   9\n3  9  2   1",
    "   job  r  p   q\n0    1  0  6   4\n1    2  2  3  12\n2    3  3  4   9\n3    4  9  2   1",
    "4 jobs\n@",
    "r p q j\n0 6 4 1\n2 3 12 2\n3 4 9 3\n9 2 1 4",
    "1|r_j,q_j|Cmax\n@",
    "RPQ\n@",
    "Machining time,Ready at (min),Shipping time\n6,0,4\n3,2,12\n4,3,9\n2,9,1",
    "r: 0 2 3 9; p: 6 3 4 2; q: 4 12 9 1",
    "r = 0, 2, 3, 9, p = 6, 3, 4, 2, q = 4, 12, 9, 1",
    "r[2] = 2; p[2] = 3; q[2] = 12;\nr[1] = 0; p[1] = 6; q[1] = 4;\nr[3] = 3; p[3] = 4; q[3] = 9;\nr[4] = 9; p[4] = 2; q[4] = 1;",
]
CODE = [
    '{"format": "p r q", "jobs": [[6,0,4],[3,2,12],[4,3,9],[2,9,1]]}',
    "Job 2: (2, 3, 12)\nJob 1: (0, 6, 4)\nJob 3: (3, 4, 9)\nJob 4: (9, 2, 1)",
    "df = pd.DataFrame({'job': ['A','B','C','D'], 'r': [0,2,3,9], 'p': "
    "[6,3,4,2], 'q': [4,12,9,1]})",
    'pd.DataFrame(data=[[6,0,4],[3,2,12],[4,3,9],[2,9,1]], columns=["p"'
    ',"r","q"], index=["a","b","c","e"])',
    "array([[ 0,  6,  4],\n       [ 2,  3, 12],\n       [ 3,  4,  9],\n       [ 9,  2,  1]])",
    "#include <vector>\nstruct Job { int p, r, q; };\nint main() {\n"
    "  const int n = 4;\n"
    "  std::vector<Job> jobs = {{6,0,4},{3,2,12},{4,3,9},{2,9,1}};\n  return 0;\n}",
    "std::vector<int> r{0,2,3,9};\nstd::array<int, 4> p = {6,3,4,2};\n"
    "std::vector<long long> q {4LL,12LL,9LL,1LL};",
    "int r[] = {0,2,3,9}, p[] = {6,3,4,2}, q[] = {4,12,9,1};",
    "int[] r = new int[]{0,2,3,9};\nprivate static final int[] p = {6,3,4,2};\n"
    "List<Integer> q = new ArrayList<>(Arrays.asList(4,12,9,1));",
    "List<Job> jobs = new ArrayList<>();\njobs.add(new Job(1, 0, 6, 4));\n"
    "jobs.add(new Job(2, 2, 3, 12));\njobs.add(new Job(4, 9, 2, 1));\n"
    "jobs.add(new Job(3, 3, 4, 9));",
    "jobs.push_back({0,6,4});\njobs.push_back({2,3,12});\njobs.push_back({3,4,9});\n"
    "jobs.push_back({9,2,1});",
    "Job jobs[] = {{.r=0,.p=6,.q=4},{.r=2,.p=3,.q=12},{.r=3,.p=4,.q=9},{.r=9,.p=2,.q=1}};",
    'jobs = [Job("A", p=6, r=0, q=4), Job("B", p=3, r=2, q=12), Job("C"'
    ', r=3, p=4, q=9), Job("D", p=2, r=9, q=1)]',
    'Job = namedtuple("Job", "p r q")\njobs = [Job(6,0,4), Job(3,2,12), Job(4,3,9), Job(2,9,1)]',
    "jobs = [  # (p, r, q)\n (6,0,4), (3,2,12), (4,3,9), (2,9,1)]",
    "r = {1: 0, 2: 2, 3: 3, 4: 9}\np = {2: 3, 1: 6, 3: 4, 4: 2}\nq = {1: 4, 2: 12, 3: 9, 4: 1}",
    "% data\nA = [0 6 4; 2 3 12; 3 4 9; 9 2 1];",
    "A = [0, 6, 4\n 2, 3, 12\n 3, 4, 9\n 9, 2, 1];",
    "r = [0; 2; 3; 9];\np = [6 3 4 2]';\nq = [4 12 ...\n 9 1];",
    "jobs = [| 0, 6, 4\n | 2, 3, 12 | 3, 4, 9 | 9, 2, 1 |];",
    "int: n = 4;\narray[1..n] of int: r = [0,2,3,9];\n"
    "array[1..n] of int: p = array1d(1..4, [6,3,4,2]);\n"
    "array[1..n] of int: q = [4,12,9,1];",
    "jobs = array2d(1..4, 1..3, [0,6,4, 2,3,12, 3,4,9, 9,2,1]);",
    "r <- c(0,2,3,9)\np <- c(6,3,4,2)\nq <- c(4,12,9,1)",
    "r, p, q = [0,2,3,9], [6,3,4,2], [4,12,9,1]",
    "\\[ \\begin{array}{c|cccc} j&1&2&3&4\\\\\\hline r_j&0&2&3&9\\\\ p_j&6&3&4"
    "&2\\\\ q_j&4&12&9&1 \\end{array} \\]",
    "$r = (0, 2, 3, 9)$, $p = (6, 3, 4, 2)$, $q = (4, 12, 9, 1)$",
    '{"r":0,"p":6,"q":4}\n{"r":2,"p":3,"q":12}\n{"r":3,"p":4,"q":9}\n{"r":9,"p":2,"q":1}',
    '[["p","r","q"],[6,0,4],[3,2,12],[4,3,9],[2,9,1]]',
    "Here is your data:\n```python\nr = [0,2,3,9]\np = [6,3,4,2]\nq = [4,12,9,1]\n```\n"
    "Hope it helps!",
    "rpq_data = [(0,6,4),(2,3,12),(3,4,9),(9,2,1)]",
    "J = [ ...\n 0 6 4;\n 2 3 12;\n 3 4 9;\n 9 2 1];",
    "df = pd.DataFrame([[6,0,4],[3,2,12],[4,3,9],[2,9,1]], columns=['p','r','q'])\n"
    "print(df.head())",
]
WARNED = [
    ("job,r,p,q\nGesamt,14,15,26\n1,0,6,4\n2,2,3,12\n3,3,4,9\n4,9,2,1", "Line 2 sums"),
    (
        "struct Job {\n  int p;\n  int r;\n  int q;\n};\n"
        "Job jobs[] = {{6,0,4},{3,2,12},{4,3,9},{2,9,1}};",
        "Line 1 has code",
    ),
    ("2024 10 12\nr p q\n@", "Line 1 is not a job"),
    ("r p q\n[h] [h] [h]\n@", "Line 2 is not a job"),
    ("@\nSuma 14 15 26", "Line 5 sums the jobs up"),
    (
        "job,r,p,q\n1,0,6,4\n2,2,3,12\n3,3,4,9\n4,9,2,1\nGesamt,14,15,26\n"
        "Mean,3.5,3.75,6.5\nMax,9,6,12",
        "Line 6 sums",
    ),
    ("name,r,p,q\nTotal,14,15,26\nAnn,0,6,4\nBob,2,3,12\nCarl,3,4,9\nMax,9,2,1", "Line 2 sums"),
    ("job,r,p,q\n1,0,6,4\n2,2,3,12\n3,3,4,9\n4,9,2,1\n,,15,", "Line 6 sums"),
    ("j 1 2 3 4 Sum\nr 0 2 3 9 14\np 6 3 4 2 15\nq 4 12 9 1 26", "Job 5 sums"),
    (
        "Jobs: J1, J2, J3, J4\nRelease times: 0, 2, 3, 9\nProcessing times: 6, 3, 4, 2\n"
        "Weights: 1, 1, 1, 1\nDelivery times: 4, 12, 9, 1",
        "not used: Weights",
    ),
    (
        "Tâche Date de disponibilité Durée de traitement Temps de latence\n4\n@",
        "Line 1: “Tâche Date",
    ),
    (
        "job,r,p,q\n1,0,6,4\n2,2,3,12\n3,3,4,9\n4,9,2,1\n\njob,start,end\n1,0,6\n2,6,9",
        "A table was left out. Line 7",
    ),
    ("4 1\n@", "second number (1)"),
    ("r = [0,2,3,9]\np = [6,3,4,2]\nq = [4,12,9,1]\np[2] = 7", "Line 4 has code"),
    (
        "\\begin{table}[h]\n\\centering\n\\caption{Data for the example}\n"
        "\\begin{tabular}{|l|r|r|r|} \\hline\n"
        "\\textbf{Job} & \\textbf{Release $r_j$} & $p_{j}$ & $q_j$ \\\\ \\hline\n"
        "$J_1$ & $0$ & 6 & 4 \\\\ $J_2$ & 2 & 3 & 12 \\\\\n$J_3$ & 3 &\n 4 & 9 \\\\[2pt]\n"
        "$J_4$ & 9 & 2 & 1 \\\\ \\midrule\n$\\sum$ & 14 & 15 & 26\n\\end{tabular}\n"
        "\\label{tab:a}\n\\end{table}",
        "Line 10 sums",
    ),
    ("# Dauer Freigabe Nachlauf\n@", "Line 1: “# Dauer"),
    (
        '{"r": [0,2,3,9], "p": [6,3,4,2], "q": [4,12,9,1], "edges": [[1,2],[2,3]]}',
        "not used: edges",
    ),
    (
        '{"r": [0,2,3,9], "p": [6,3,4,2], "q": [4,12,9,1], "setup": [[0,1,2],[1,0,2]]}',
        "not used: setup",
    ),
    (
        "Lab 3\njob,r,p,q\n1,0,6,4\n2,2,3,12\nContinued\njob,r,p,q\n3,3,4,9\n4,9,2,1",
        "Line 5 is not a job",
    ),
    ("job,r,p,q\nA,0,6,4\nB,2,3,12\nC,3,4,9\nD,9,2,1\nTotal (4 jobs),0,15,0", "Line 6 sums"),
]
SEVERAL = [
    ("Mon\n4\n@\nTue\n@", ["Mon", "Tue"]),
    ("# instance 1\n@\n# instance 2\n@", ["instance 1", "instance 2"]),
    ("Alpha\n@\nBeta\n@", ["Alpha", "Beta"]),
    ("2\n4\n@\n4\n@", ["f.1", "f.2"]),
    ("a)\n@\nb)\n@", ["a)", "b)"]),
    ("Instance 1 (n = 4)\n@\nInstance 2 (n = 4)\n@", ["Instance 1 (n = 4)", "Instance 2 (n = 4)"]),
    ("r p q\n@\n\n## Two\nr p q\n@", ["f", "Two"]),
    (
        "one = [(0,6,4),(2,3,12),(3,4,9),(9,2,1)]\ntwo = [(0,6,4),(2,3,12),(3,4,9),(9,2,1)]",
        ["one", "two"],
    ),
    ("=== easy ===\nr p q\n@\n=== hard ===\n@", ["easy", "hard"]),
    (
        "instance,r,p,q\nA,0,6,4\nA,2,3,12\nA,3,4,9\nA,9,2,1\nB,0,6,4\nB,2,3,12\nB,3,4,9\nB,9,2,1",
        ["A", "B"],
    ),
    (
        "r,p,q,Zestaw\n0,6,4,1\n2,3,12,\n3,4,9,\n9,2,1,\n0,6,4,2\n2,3,12,\n3,4,9,\n9,2,1,",
        ["1", "2"],
    ),
]
REFUSED = [
    ('[{"id": 1, "data": [0, 6, 4]}, {"id": 2, "data": [2, 3, 12]}]', "has no instance"),
    ("r = [0, 2, 3]", "no column p"),
    ("0 2 3 9\n6 3 4 2\n4 12 9 1", "If the rows are r, p and q"),
    (
        "Tâche  Date de disponibilité  Durée de traitement  Temps de latence\n1 0 6 4\n"
        "2 2 3 12\n3 3 4 9\n4 9 2 1",
        "not understood: Date de disponibilité, Durée",
    ),
    ("Grupa A\n4\n@\nGrupa B\n3\n@", "Line 8 gives the number of jobs as 3"),
    ("job,r,p,q\n1,0,6,4\n2,2,3,12\npage 2\n3,3,4,9\n4,9,2,1", "Line 4: “page 2” stands among"),
    ("r = [0]*4\np = [6,3,4,2]\nq = [4,12,9,1]", "Line 1: .* never run"),
    ("r = [0,2,3,9]\np = [6,3,2*2,2]\nq = [4,12,9,1]", "Line 2, job 3: p is “2\\*2”"),
    ("r = [0,2,3,9]\np = sorted([6,3,4,2])\nq = [4,12,9,1]", "Line 2: .* never run"),
    ("r = [0,2,3,9]\np = [x * 2 for x in [6,3,4,2]]\nq = [4,12,9,1]", "Line 2: .* never run"),
    ("r = [0,2,3,9]\np = [6,3,4]\nq = [4,12,9,1]", "Line 2: the number of values"),
    ("a = [0,2,3,9]\nb = [6,3,4,2]\nc = [4,12,9,1]", "labels are not understood: a, b, c"),
    ("jobs = [(0,6,4),(2,3,12)] + [(3,4,9),(9,2,1)]", "never run"),
    ("[[ 0  6  4]\n [ 2  3 12]\n ...\n [ 3  4  9]\n [ 9  2  1]]", "Line 3: “...”"),
    ("- r: 0\n  p: 6\n  q: 4\n- r: 2\n  p: 3\n  q: 12", "YAML"),
    (
        "param r := 1 0 2 2 3 3 4 9;\nparam p := 1 6 2 3 3 4 4 2;\nparam q := 1 4 2 12 3 9 4 1;",
        "AMPL",
    ),
    ("r = [0, 2, 3\np = [6, 3, 4]", "Line 1: the bracket \\[ is never closed"),
    ("r = [0, 2 300]\np = [6, 3]\nq = [4, 1]", "not a number"),
    ("r = [__import__('os').getpid(), 2]\np = [6, 3]\nq = [4, 1]", "not a number"),
    ("Release cost,p,q\n0,6,4", "not understood: Release cost"),
    ("0 6\n2 3\n3 4", "only two values"),
    ("x = " + "[" * 60 + "1, 2, 3" + "]" * 60, "nested deeper"),
    ("[" * 5000 + "]" * 5000, "nested deeper"),
    ("r = [" + "0," * 100_002 + "]\np = [1]\nq = [1]", "more jobs than the limit"),
]


def read(text, columns=None):
    return read_bytes(text.replace("@", "0 6 4\n2 3 12\n3 4 9\n9 2 1").encode(), "f", columns)


def times(entry):
    return entry.instance.r, entry.instance.p, entry.instance.q


def warnings(entry):
    return " ".join(map(Words().text, entry.surprises))


def short(value):
    return str(value)[:24]


@pytest.mark.parametrize("text", [*TEXT, *CODE], ids=short)
def test_it_is_read_with_no_warning(text):
    [entry] = read(text)
    assert (times(entry), warnings(entry)) == (JOBS, "")


@pytest.mark.parametrize(("text", "said"), WARNED, ids=short)
def test_what_is_left_out_is_named(text, said):
    [entry] = read(text)
    assert times(entry) == JOBS and said in warnings(entry)


@pytest.mark.parametrize(("text", "names"), SEVERAL, ids=short)
def test_each_instance_is_found_under_its_label(text, names):
    assert [(each.instance.name, times(each)) for each in read(text)] == [(x, JOBS) for x in names]


@pytest.mark.parametrize(("text", "said"), REFUSED, ids=short)
def test_a_refusal_names_the_real_cause(text, said):
    with pytest.raises(CarlierError, match=said):
        read(text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("@\n14 15 26", "Line 5 was read as a job, but it looks like a row of totals"),
        ("Release [h],Processing [min],Due [h]\n0,6,4", "different units"),
        ("Problem 1|r_j|Lmax\n4\n@", "Line 1: “Problem 1|r_j|Lmax” was not taken for a header"),
        ("4\n@\nr = [1, 2, 3]", "Line 6 is not a job"),
        ("job,r,p,q\nA,0,6,4\nB,2,3,12\nC,3,4,9\nMittel,2,4,8", "Line 5 was read as a job"),
        ("job,r,p,q\n1,0,6,4\n2,2,3,12\nZwischen,2,9,16\n3,3,4,9", "Line 4 was read as a job"),
        ("job,r,p,q\n1,0,6,4\n2,2,3,12\n3,3,4,9\n6,5,13,25", "looks like a row of totals"),
        ("Auftrag 1 2 3\nAnkunft 0 2 3\nDauer 6 3 4\nFrist 4 12 9", "If they are r, p and q"),
        ("Dauer Data Frist\n@", "was not taken for a header"),
        ("@\n\n@", "Line 6: “0 6 4” comes after a break"),
        ("id,r,p,q\n1,0,6,4\n2,2,3,1\n1,3,4,9", "Line 4 repeats a job's number"),
        ("Ankunft 0 2 3\nDauer 6 3 4\nFrist 4 12 9", "If they are r, p and q"),
        ("# with processing times, heads and tails\n@", "was not taken for a header"),
        ("p/r/d\n@", "“p/r/d” was not taken"),
        ("# PRQ\n@", "“# PRQ” was not taken"),
        ("jobs_p_r_d = [(0,6,4),(2,3,12),(3,4,9),(9,2,1)]", "“jobs_p_r_d” was not taken"),
        ('{"with_due_dates": [[0,6,4],[2,3,12]]}', "“with_due_dates” was not taken"),
        ("# p r q\n# r p q\n@", "Line 1: “# p r q” was not taken"),
        ("A = [0 2 3; 6 3 4; 4 12 9]; % rows: r, p, q", "If they are r, p and q"),
        ("r = [0, 0, 2]\np = [0, 6, 3]\nd = [0, 14, 12]", "first job has only zeros"),
    ],
)
def test_where_it_cannot_know_it_warns(text, said):
    assert said in warnings(read(text)[0])


def test_a_job_may_be_called_like_a_total():
    [entry] = read("name,r,p,q\nAnn,0,6,4\nBob,2,3,12\nSummer,3,4,9\nMax,9,2,1")
    assert (times(entry), warnings(entry)) == (JOBS, "")


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Dauer,Gewicht,Ankunft,Rest\n6,1,0,4\n3,1,2,12\n4,1,3,9\n2,1,9,1", "p - r q"),
        ("a = [6,3,4,2]\nb = [0,2,3,9]\nc = [4,12,9,1]", "p r q"),
        ("Dauer 6 3 4 2\nAnkunft 0 2 3 9\nRest 4 12 9 1", "p r q"),
        ("2 3 2 12\n1 6 0 4\n3 4 3 9\n4 2 9 1", "p r q"),
        ("# r p q\n6 0 4\n3 2 12\n4 3 9\n2 9 1", "prq"),
        ("[[6,0,4],[3,2,12],[4,3,9],[2,9,1]]", "p r q"),
    ],
)
def test_stated_columns_settle_it(text, columns):
    assert times(read(text, columns)[0]) == JOBS


@pytest.mark.parametrize(
    "declaration",
    [
        "record Job(int p, int r, int q) {}",
        "class Job:\n  def __init__(self, p: int, r: int, q: int = 0):\n    self.p = p",
        "class Job {\n  int r;\n  int p;\n  int q;\n"
        "  Job(int p, int r, int q) { this.p = p; this.r = r; this.q = q; }\n}",
    ],
    ids=short,
)
def test_a_constructor_gives_the_order_of_the_values(declaration):
    [entry] = read(declaration + "\njobs = [Job(6,0,4), Job(3,2,12), Job(4,3,9), Job(2,9,1)]")
    assert times(entry) == JOBS


def test_a_page_break_does_not_make_two_instances_in_silence():
    entries = read("r p q\n@\nPage 1 of 2\nr p q\n@")
    assert "“Page 1 of 2” was taken as the start" in warnings(entries[1])


def test_labelled_instances_may_number_their_jobs_on():
    entries = read("Week 1\njob,r,p,q\n1,0,6,4\n2,2,3,12\nWeek 2\njob,r,p,q\n3,3,4,9")
    assert [entry.instance.n for entry in entries] == [2, 1]


def test_three_plain_rows_that_add_up_are_noted_with_no_warning():
    [entry] = read("1 2 3\n2 3 4\n3 5 7")
    assert (entry.instance.n, warnings(entry)) == (3, "")
    assert "sum of the two above it" in Words().text(entry.notes[-1])
