title: A fifth that should cancel
tags: [exposes, feasible, degenerate, several-optima, integer-data]
notes: >-
  Pivoting on 5 leaves rounding noise, which a comparison with exact zero takes for a real entry.
maximize: x2
subject_to:
  - -x1 + x2 <= 0
  - 5 x2 <= 0
variables: [x1, x2]
expected:
  status: optimal
  value: 0
  x: [0, 0]
  y: [0, "1/5"]
