title: A binding >= row in a maximum
tags: [exposes, feasible, needs-phase-1, integer-data]
notes: >-
  The price of the second row is negative. Catches a sign that is not restored after negating the
  row.
maximize: 3 x1 + x2
subject_to:
  - x1 + x2 <= 5
  - x2 >= 2
expected:
  status: optimal
  value: 11
  x: [3, 2]
  y: [3, -2]
