title: A variable fixed by two rows
tags: [exposes, feasible, degenerate, one-point, dependent-rows, needs-phase-1, integer-data]
notes: >-
  If a row is dropped after phase 1, the entries of y must still line up with the rows as given.
maximize: x
subject_to:
  - x <= 3
  - -x <= -3
expected:
  status: optimal
  value: 3
  x: [3]
  y: [1, 0]
