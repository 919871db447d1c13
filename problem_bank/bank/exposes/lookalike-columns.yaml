title: Columns that all look basic
tags: [exposes, feasible, several-optima, integer-data]
notes: >-
  Every column is a unit vector, so the basis must be recorded and cannot be guessed from the
  tableau.
maximize: x1 + x2
subject_to:
  - x1 + x2 <= 1
expected:
  status: optimal
  value: 1
  x: [1, 0]
  y: [1]
