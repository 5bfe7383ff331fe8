"""RIGHT. Solves nine labelled sets, seeking each label as a C++ stream loop does."""

from pathlib import Path

from rpq import best, length, parse

words = iter(Path("sets.txt").read_text().split())
for k in range(9):
    while next(words, "") != f"data.00{k}:":
        pass
    n = next(words)
    print("Cmax =", length(best(parse([n] + [next(words) for _ in range(3 * int(n))]))))
