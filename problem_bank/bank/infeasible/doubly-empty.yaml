title: No point on either side of duality
tags: [infeasible, both-infeasible, needs-phase-1, integer-data]
notes: >-
  The rows contradict one another, and so do the dual's: an infeasible dual does not prove an LP
  unbounded.
maximize: 3 x1 + x2 - x3
subject_to:
  - 2 x1 - 4 x2 + x3 <= 2
  - -x1 + 2 x2 + x3 <= -3
expected:
  status: infeasible
  y: ["1/2", 1]
