title: A row of small entries that binds
tags: [exposes, feasible]
notes: >-
  Only the first row keeps the region closed. Catches a coarse epsilon in the ratio test.
maximize: x1 + x2
subject_to:
  - 0.00005 x1 + 0.00002 x2 <= 1
  - x1 - x2 <= 4
expected:
  status: optimal
  value: 50000
  x: [0, 50000]
  y: [50000, 0]
