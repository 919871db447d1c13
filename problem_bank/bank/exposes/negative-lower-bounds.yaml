title: Lower bounds below zero
tags: [exposes, feasible, needs-phase-1, integer-data]
notes: >-
  The optimum has a negative entry, which is lost if every variable is taken to be nonnegative.
minimize: 2 x1 + x2
subject_to:
  - x1 + x2 >= -4
  - x1 - 2 x2 <= 3
bounds: [[-3, 2], [-2, null]]
expected:
  status: optimal
  value: -7
  x: [-3, -1]
  y: [1, 0]
