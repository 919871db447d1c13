title: A cone with its optimum at the tip
tags: [exposes, feasible, degenerate, integer-data]
notes: >-
  With b = 0 the dual objective never moves, yet y must still be made feasible.
maximize: x1 - 3 x2
subject_to:
  - x1 - 2 x2 <= 0
  - -3 x1 + x2 <= 0
expected:
  status: optimal
  value: 0
  x: [0, 0]
  y: [1, 0]
