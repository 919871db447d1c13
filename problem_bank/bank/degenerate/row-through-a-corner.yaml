title: A row that only touches the region
tags: [feasible, degenerate, integer-data]
notes: >-
  The second row is redundant but passes through the optimum, so y is not unique.
maximize: 3 x1 + x2
subject_to:
  - x1 + x2 <= 4
  - 2 x1 + x2 <= 8
expected:
  status: optimal
  value: 12
  x: [4, 0]
  y: [3, 0]
