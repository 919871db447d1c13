title: A cycle of negative cost
tags: [unbounded, needs-phase-1, integer-data]
notes: >-
  A cheapest flow with no capacities circles for ever, and the ray is the cycle.
minimize: sa + 2 ab - 4 ba + 3 bt
subject_to:
  - sa = 1
  - sa + ba - ab = 0
  - ab - ba - bt = 0
expected:
  status: unbounded
  x: [1, 1, 0, 1]
  ray: [0, 1, 1, 0]
