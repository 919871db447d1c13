title: A ratio of zero
tags: [exposes, feasible, degenerate, one-point, dependent-rows, integer-data]
notes: >-
  A ratio test that skips zero ratios steps to x = 1, outside the region.
maximize: x
subject_to:
  - x <= 0
  - x <= 1
expected:
  status: optimal
  value: 0
  x: [0]
  y: [1, 0]
