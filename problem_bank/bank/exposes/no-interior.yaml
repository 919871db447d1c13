title: A region with no interior
tags: [exposes, feasible, degenerate, one-point, integer-data]
notes: >-
  No feasible point is strictly positive, so an interior-point method cannot start inside.
maximize: x
subject_to:
  - x <= 0
expected:
  status: optimal
  value: 0
  x: [0]
  y: [1]
