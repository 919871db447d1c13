title: An equation that is the sum of two others
tags: [exposes, feasible, degenerate, several-optima, dependent-rows, needs-phase-1, integer-data]
notes: >-
  One artificial variable cannot be pivoted out, and its row must be dropped.
minimize: 2 x1 + 3 x2 + x3 + 4 x4
subject_to:
  - x1 + x2 + x3 = 4
  - x2 - x3 + x4 = 1
  - x1 + 2 x2 + x4 = 5
expected:
  status: optimal
  value: 9
  x: [0, "5/2", "3/2", 0]
  y: [2, 1, 0]
