title: Kuhn's example in another order
tags: [exposes, feasible, several-optima, integer-data, cycling]
notes: >-
  With the rows and columns in this order, the first improving column cycles if ties go to the
  last row.
maximize: 3 x1 - 12 x2 + 2 x3 - x4
subject_to:
  - 3 x1 - 6 x2 + x3 - x4 <= 0
  - 3 x1 - 12 x2 + 2 x3 - x4 <= 2
  - -9 x1 + 9 x2 - 2 x3 + x4 <= 0
expected:
  status: optimal
  value: 2
  x: [0, 0, 2, 2]
  y: [0, 1, 0]
