title: Four planes through one vertex
tags: [feasible, degenerate, dependent-rows, integer-data]
notes: >-
  Several bases give the optimal point, and not all of them prove it.
maximize: 2 x1 + 3 x2 + 4 x3
subject_to:
  - x1 + x2 <= 3
  - x2 + x3 <= 5
  - x1 + x3 <= 4
  - x1 + x2 + x3 <= 6
expected:
  status: optimal
  value: 20
  x: [1, 2, 3]
  y: ["1/2", "5/2", "3/2", 0]
