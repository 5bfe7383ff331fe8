"""WRONG only where its own tie rule (highest number) does worse than ours: it then stops at S."""

import sys

from rpq import best, greedy_length, length, parse

jobs = parse(sys.stdin.read().split())
mine = greedy_length(jobs[::-1])
print("Cmax =", mine if mine > greedy_length(jobs) else length(best(jobs)))
