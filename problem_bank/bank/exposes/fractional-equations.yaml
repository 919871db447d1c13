title: Equations with a fractional solution
tags: [exposes, feasible, one-point, needs-phase-1, integer-data]
notes: >-
  In back-substitution the two limits of a variable agree only up to rounding.
maximize: x1 + x2
subject_to:
  - 3 x1 + x2 = 2
  - x1 + 5 x2 = 3
expected:
  status: optimal
  value: 1
  x: ["1/2", "1/2"]
  y: ["2/7", "1/7"]
