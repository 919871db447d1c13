title: A variable that enters and later leaves
tags: [feasible, integer-data]
notes: >-
  The largest coefficient brings in x1 first, though it is zero at the optimum.
maximize: 5 x1 + 4 x2 + 3 x3
subject_to:
  - 4 x1 + x2 + x3 <= 8
  - 3 x1 + 2 x2 + x3 <= 9
expected:
  status: optimal
  value: 25
  x: [0, 1, 7]
  y: [2, 1]
