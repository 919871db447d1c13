title: A zero right side beside a negative entry
tags: [exposes, feasible, dependent-rows, integer-data]
notes: >-
  The first row has the ratio 0 / -1 and must not limit x1. Catches a test on the sign of the
  ratio instead of the entry.
maximize: 3 x1 + x2
subject_to:
  - -x1 + x2 <= 0
  - 2 x1 + x2 <= 6
  - x2 <= 1
expected:
  status: optimal
  value: 9
  x: [3, 0]
  y: [0, "3/2", 0]
