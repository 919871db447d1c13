title: A zero entry in the artificial variable's row
tags: [exposes, feasible, degenerate, dependent-rows, needs-phase-1, integer-data]
notes: >-
  An artificial variable left at zero must leave on an entry that is not zero.
maximize: -x2
subject_to:
  - -4 x1 + x2 <= 3
  - 4 x1 - x2 <= -3
variables: [x1, x2]
expected:
  status: optimal
  value: -3
  x: [0, 3]
  y: [0, 1]
