title: Two parallel equations
tags: [infeasible, both-infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The equations conflict even with free variables. The Farkas vector needs a negative entry.
minimize: x1 + x2
subject_to:
  - x1 + 2 x2 = 3
  - 2 x1 + 4 x2 = 7
bounds: free
expected:
  status: infeasible
  y: [2, -1]
