title: A sum of equations with the wrong total
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The third left side is the sum of the others but its right side is not, so the row must not be
  dropped.
minimize: x1 + 2 x2 + x3
subject_to:
  - x1 + x2 = 2
  - x2 + 2 x3 = 3
  - x1 + 2 x2 + 2 x3 = 6
expected:
  status: infeasible
  y: [1, 1, -1]
