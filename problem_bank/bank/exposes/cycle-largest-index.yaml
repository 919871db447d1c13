title: Cycling when the largest index leaves
tags: [exposes, feasible, several-optima, integer-data, cycling]
notes: >-
  The integer cycling example in another order. The first improving column cycles if ties go to
  the largest basic index.
maximize: -24 x2 - 80 x3 + 3 x5 + 2 x6
subject_to:
  - 4 x1 + 6 x2 - 24 x3 + x5 - x6 <= 0
  - x6 <= 1
  - 36 x2 - 32 x3 + 4 x4 + x5 - 4 x6 <= 0
variables: [x1, x2, x3, x4, x5, x6]
expected:
  status: optimal
  value: 5
  x: [0, 0, 0, 0, 1, 1]
  y: [3, 5, 0]
