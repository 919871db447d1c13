title: Small data and a large solution
tags: [exposes, feasible, integer-data]
notes: >-
  Each row multiplies the limit by 1000, so the optimum lies past any modest stand-in for
  infinity.
maximize: x3
subject_to:
  - x1 <= 2000
  - -1000 x1 + x2 <= 0
  - -1000 x2 + x3 <= 0
variables: [x1, x2, x3]
expected:
  status: optimal
  value: 2000000000
  x: [2000, 2000000, 2000000000]
  y: [1000000, 1000, 1]
