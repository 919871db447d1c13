title: A whole edge of optima
tags: [exposes, feasible, several-optima, dependent-rows, integer-data]
notes: >-
  The objective is parallel to a row, so two right solvers may return different points.
maximize: 2 x1 + 4 x2
subject_to:
  - x1 + 2 x2 <= 8
  - x1 <= 6
  - x2 <= 3
expected:
  status: optimal
  value: 16
  x: [2, 3]
  y: [2, 0, 0]
