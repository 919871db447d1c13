title: A column that costs nothing
tags: [exposes, feasible, needs-phase-1, integer-data]
notes: >-
  Only x2 can mend the first row. Catches a dual ratio test that skips columns of zero cost.
maximize: x1
subject_to:
  - x2 >= 1
  - x1 + x2 <= 2
expected:
  status: optimal
  value: 1
  x: [1, 1]
  y: [-1, 1]
