"""A lab program as students write them. Its arguments name its tie rule and its mistakes."""

import sys

HAS = set(sys.argv[1:])
R, P, Q, ID = range(4)
ub, best, last = float("inf"), [], []


def urgency(job):
    tie = -job[ID] if "highest" not in HAS else job[ID]
    return job[Q], (-job[P] if "shortest" in HAS else 0), tie


def schrage(jobs):
    waiting, order, t, cmax = list(jobs), [], 0, 0
    while waiting:
        t = max(t, min(job[R] for job in waiting))
        job = max((job for job in waiting if job[R] <= t), key=urgency)
        waiting.remove(job)
        order.append(job)
        t += job[P]
        cmax = max(cmax, t + job[Q])
    return order, cmax


def preemptive(jobs):
    later, ready, t, cmax = list(map(list, jobs)), [], 0, 0
    running = later[0] if "job-0-running" in HAS else [0, 0, float("inf"), 0]
    later.sort()
    while later or ready:
        while later and later[0][R] <= t:
            job = later.pop(0)
            ready.append(job)
            if job[Q] > running[Q]:
                running[P], t = t - job[R], job[R]
                if running[P] > 0:
                    ready.append(running)
        if not ready:
            t = later[0][R]
            continue
        running = max(ready, key=urgency)
        ready.remove(running)
        t += running[P]
        cmax = max(cmax, t + running[Q])
    return cmax


def critical(order, cmax):
    """The places of c and b."""
    ends, t = [], 0
    for job in order:
        t = max(t, job[R]) + job[P]
        ends.append(t)
    a = b = max(k for k, job in enumerate(order) if ends[k] + job[Q] == cmax)
    while a and ends[a - 1] == ends[a] - order[a][P]:
        a -= 1
    slack = 1 if "same-child" in HAS else 0
    return max((k for k in range(a, b) if order[k][Q] < order[b][Q] + slack), default=None), b


def carlier(jobs, own_ub):
    global ub, best, last
    order, cmax = schrage(jobs)
    last = [job[ID] for job in order]
    if "wrong-job" in HAS:
        jobs[:] = order
    if cmax < ub:
        ub, best = cmax, last
    own_ub = min(own_ub, cmax)
    c, b = critical(order, cmax)
    if c is None and "stops-early" in HAS:
        raise StopIteration
    if c is None or (c == 0 and "c-at-0" in HAS):
        return own_ub
    K, job = order[c + 1 : b + 1], order[c]
    if "twins" in HAS:
        job = next(each for each in jobs if ORIGINAL[each[ID]] == ORIGINAL[job[ID]])
    work = sum(each[P] for each in K)
    for field in (R, Q):
        old = job[field]
        job[field] = max(old, min(each[field] for each in K) + work)
        if preemptive(jobs) < (own_ub if "ub-by-value" in HAS else ub):
            carlier(jobs, own_ub)
        if "wrong-job" in HAS:
            jobs[c][field] = old
        elif f"no-restore-{'rpq'[field]}" not in HAS:
            job[field] = old
    return own_ub


numbers = list(map(int, sys.stdin.read().split()))
ORIGINAL = [numbers[k : k + 3] for k in range(1, len(numbers), 3)]
JOBS = [[*row, k] for k, row in enumerate(ORIGINAL)]
if "only-schrage" in HAS:
    jobs, value = schrage(JOBS)
    print(value, [job[ID] + 1 for job in jobs])
elif "only-preemptive" in HAS:
    print(preemptive(JOBS))
else:
    try:
        at_root = carlier(JOBS, ub)
    except StopIteration:
        at_root = None
    value = at_root if "ub-by-value" in HAS else ub
    if "prints-bound" in HAS:
        value = preemptive([[*row, 0] for row in ORIGINAL])
    print(f"Read {len(JOBS)} jobs\nCmax = {value}")
    if "last-order" in HAS or "order" in HAS:
        print("Order:", *(last if "last-order" in HAS else best))
