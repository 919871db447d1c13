title: A tie in the first ratio test
tags: [feasible, degenerate, integer-data]
notes: >-
  Two rows stop x1 at once, which leaves a basic variable at zero at the optimum.
maximize: 3 x1 + x2
subject_to:
  - x1 + x2 <= 2
  - 2 x1 + x2 <= 4
expected:
  status: optimal
  value: 6
  x: [2, 0]
  y: [3, 0]
