title: Two jobs for two machines
tags: [feasible, degenerate, dependent-rows, needs-phase-1, integer-data]
notes: >-
  One of the four equations follows from the rest, so phase 1 must drop a row and still give it a
  price.
minimize: 4 a1 + a2 + 2 b1 + 3 b2
subject_to:
  - a1 + a2 = 1
  - b1 + b2 = 1
  - a1 + b1 = 1
  - a2 + b2 = 1
expected:
  status: optimal
  value: 3
  x: [0, 1, 1, 0]
  y: [1, 3, -1, 0]
