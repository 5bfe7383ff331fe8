"""RIGHT. Solves three files in a loop."""

from pathlib import Path

from rpq import best, length, parse

for name in ("set_a.txt", "set_b.txt", "set_c.txt"):
    print("Cmax =", length(best(parse(Path(name).read_text().split()))))
