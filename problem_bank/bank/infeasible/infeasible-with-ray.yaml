title: An improving direction but no point
tags: [infeasible, both-infeasible, needs-phase-1, integer-data]
notes: >-
  x3 improves the objective and no row limits it. Catches a test for unboundedness made before
  phase 1.
maximize: x1 + x2 + x3
subject_to:
  - x1 + x2 <= 2
  - x1 + 2 x2 >= 5
expected:
  status: infeasible
  y: [2, -1]
