/* Carlier's algorithm on "data.txt", under the label "data.000:". With -DFORGETFUL, r stays raised. */
#include <stdio.h>

static int n, r[99], p[99], q[99], ub = 1 << 30, best[99];

/* S, or with `slice` of 1 S*, which chooses again after every unit of time. */
static int schrage(int slice, int *order, int *end) {
  int left[99], t = 0, cmax = 0, done = 0;
  for (int j = 0; j < n; j++) left[j] = p[j];
  while (done < n) {
    int next = -1;
    for (int j = 0; j < n; j++)
      if (left[j] && r[j] <= t && (next < 0 || q[j] > q[next])) next = j;
    int run = next < 0 ? 1 : slice ? slice : left[next];
    t += run;
    if (next < 0 || (left[next] -= run)) continue;
    order[done] = next, end[done++] = t;
    if (t + q[next] > cmax) cmax = t + q[next];
  }
  return cmax;
}

static void carlier(void) {
  int order[99], end[99], spare[2][99], cmax = schrage(0, order, end), b = n - 1;
  if (cmax < ub) {
    ub = cmax;
    for (int k = 0; k < n; k++) best[k] = order[k];
  }
  while (end[b] + q[order[b]] != cmax) b--;
  int k = b, rK = 1 << 30, pK = 0;
  for (; q[order[k]] >= q[order[b]]; k--) {
    if (k == 0 || end[k - 1] != end[k] - p[order[k]]) return;
    if (r[order[k]] < rK) rK = r[order[k]];
    pK += p[order[k]];
  }
  int c = order[k], old_r = r[c], old_q = q[c];
  r[c] = rK + pK;
  if (schrage(1, spare[0], spare[1]) < ub) carlier();
#ifndef FORGETFUL
  r[c] = old_r;
#endif
  q[c] = q[order[b]] + pK;
  if (schrage(1, spare[0], spare[1]) < ub) carlier();
  q[c] = old_q;
}

int main(void) {
  FILE *file = fopen("data.txt", "r");
  fscanf(file, "data.000: %d", &n);
  for (int j = 0; j < n; j++) fscanf(file, "%d %d %d", &r[j], &p[j], &q[j]);
  carlier();
  printf("carl:\n%d\n", ub);
  for (int k = 0; k < n; k++) printf("%d ", best[k]);
  return 0;
}
