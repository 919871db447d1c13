title: An objective of zero
tags: [exposes, feasible, several-optima, needs-phase-1, integer-data]
notes: >-
  The objective never moves, so a method that stops when it stalls stops before it is feasible.
maximize: 0 x1 + 0 x2
subject_to:
  - x1 + 2 x2 >= 4
  - 3 x1 + x2 <= 7
expected:
  status: optimal
  value: 0
  x: [0, 2]
  y: [0, 0]
