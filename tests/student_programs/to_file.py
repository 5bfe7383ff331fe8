"""RIGHT. Writes its answer to a file only."""

from pathlib import Path

from rpq import best, length, parse

Path("answer.txt").write_text(str(length(best(parse(Path("set_a.txt").read_text().split())))))
