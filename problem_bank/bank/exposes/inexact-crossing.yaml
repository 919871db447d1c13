title: Two lines that cross where floats cannot
tags: [exposes, feasible, one-point, needs-phase-1, integer-data]
notes: >-
  In back-substitution the lower and upper limits are equal on paper, and differ by a rounding
  in floats.
maximize: x1 + x2
subject_to:
  - 3 x1 + 7 x2 = 1
  - 2 x1 - 7 x2 = 7
bounds: [[null, null], [null, null]]
expected:
  status: optimal
  value: "37/35"
  x: ["8/5", "-19/35"]
  y: ["9/35", "4/35"]
