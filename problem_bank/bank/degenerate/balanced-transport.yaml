title: Supply that just meets demand
tags: [feasible, degenerate, dependent-rows, needs-phase-1, integer-data]
notes: >-
  One equation follows from the others, and a partial sum of supplies equals a demand.
minimize: 2 x1 + 5 x2 + 4 x3 + x4
subject_to:
  - x1 + x2 = 3
  - x3 + x4 = 5
  - x1 + x3 = 3
  - x2 + x4 = 5
expected:
  status: optimal
  value: 11
  x: [3, 0, 0, 5]
  y: [-1, 1, 3, 0]
