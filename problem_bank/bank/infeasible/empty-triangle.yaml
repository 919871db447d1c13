title: Three half-planes that face outwards
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  With free variables the rows must cancel exactly. In the plane, three rows always suffice.
maximize: x1 + x2
subject_to:
  - 2 x1 + x2 <= 1
  - -x1 + 2 x2 <= -2
  - 3 x1 + 4 x2 >= 6
bounds: free
expected:
  status: infeasible
  y: [2, 1, -1]
