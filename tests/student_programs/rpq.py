"""Right answers for the reproductions. Jobs are (r, p, q) tuples."""

from itertools import permutations


def parse(words):
    n = int(words[0])
    x = list(map(int, words[1 : 1 + 3 * n]))
    return list(zip(x[::3], x[1::3], x[2::3]))


def length(jobs):
    t = worst = 0
    for r, p, q in jobs:
        t = max(t, r) + p
        worst = max(worst, t + q)
    return worst


def best(jobs):
    return min(permutations(jobs), key=length)


def greedy(jobs):
    """Schrage's order, as indices."""
    left, t, order = set(range(len(jobs))), 0, []
    while left:
        t = max(t, min(jobs[j][0] for j in left))
        j = max((j for j in sorted(left) if jobs[j][0] <= t), key=lambda j: jobs[j][2])
        left.remove(j)
        order.append(j)
        t += jobs[j][1]
    return order


def greedy_length(jobs):
    return length([jobs[j] for j in greedy(jobs)])


def bound(jobs):
    """The preemptive optimum."""
    return max(
        r + q + sum(p for a, p, b in jobs if a >= r and b >= q)
        for r, _, _ in jobs
        for _, _, q in jobs
        if any(a >= r and b >= q for a, _, b in jobs)
    )
