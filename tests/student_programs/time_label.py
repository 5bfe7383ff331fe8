"""RIGHT. Prints an order, then the preemptive bound under a label with the word time."""

import sys

from rpq import bound, greedy, parse

jobs = parse(sys.stdin.read().split())
print(*(j + 1 for j in greedy(jobs)))
print("Completion time Cmax:", bound(jobs))
