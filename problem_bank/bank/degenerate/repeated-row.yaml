title: The same row twice
tags: [feasible, degenerate, dependent-rows, integer-data]
notes: >-
  The ratio test ties between the copies, and the price may be shared between them in any way.
maximize: 3 x1 + 2 x2
subject_to:
  - x1 + x2 <= 4
  - 2 x1 + 2 x2 <= 8
  - x1 <= 3
expected:
  status: optimal
  value: 11
  x: [3, 1]
  y: [2, 0, 1]
