title: An optimum at a degenerate origin
tags: [feasible, degenerate, integer-data]
notes: >-
  A cost is positive but every step has length zero. Catches a ratio test that skips zero ratios.
maximize: x1 - 2 x2
subject_to:
  - x1 - x2 <= 0
  - x1 + x2 <= 4
expected:
  status: optimal
  value: 0
  x: [0, 0]
  y: [1, 0]
