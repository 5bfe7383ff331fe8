"""WRONG in its second variant. The two lines differ only where it is wrong."""

import sys

from rpq import best, greedy_length, length, parse

jobs = parse(sys.stdin.read().split())
print("plain     Result:", length(best(jobs)))
print("with cuts Result:", greedy_length(jobs))
