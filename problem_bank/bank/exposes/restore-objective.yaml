title: The objective after phase 1
tags: [exposes, feasible, several-optima, needs-phase-1, integer-data]
notes: >-
  The objective must be rewritten in the nonbasic variables before phase 2 starts.
maximize: -x1 - x2
subject_to:
  - x1 + x2 >= 1
expected:
  status: optimal
  value: -1
  x: [1, 0]
  y: [-1]
