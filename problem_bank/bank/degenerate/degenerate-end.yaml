title: An optimal edge with one degenerate end
tags: [feasible, degenerate, several-optima, dependent-rows, integer-data]
notes: >-
  Whether a solver sees the degeneracy depends on which end it returns.
maximize: x1 + x2
subject_to:
  - x1 + x2 <= 4
  - x1 <= 3
  - 2 x1 + x2 <= 7
expected:
  status: optimal
  value: 4
  x: [3, 1]
  y: [1, 0, 0]
