title: A row that the bounds cannot reach
tags: [infeasible, needs-phase-1, integer-data]
notes: >-
  Only the upper bounds make this infeasible. Catches a conversion that drops them.
minimize: x1 + x2
subject_to:
  - 2 x1 + 3 x2 >= 13
bounds: {x1: [0, 3], x2: [0, 2]}
expected:
  status: infeasible
  y: [-1]
