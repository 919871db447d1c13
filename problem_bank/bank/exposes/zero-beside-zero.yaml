title: A zero right side beside a zero entry
tags: [exposes, feasible, degenerate, integer-data]
notes: >-
  The first row has the ratio 0 / 0 when x1 enters, and must be passed over.
maximize: 2 x1 + x2 + x3
subject_to:
  - x2 - x3 <= 0
  - x1 + x2 + 2 x3 <= 4
expected:
  status: optimal
  value: 8
  x: [4, 0, 0]
  y: [0, 2]
