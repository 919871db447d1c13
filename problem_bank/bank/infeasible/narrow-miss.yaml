title: Infeasible by one hundredth
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Catches a phase 1 that rounds a small positive residual to zero.
maximize: x1 + x2
subject_to:
  - x1 + x2 <= 1
  - 100 x1 + 100 x2 >= 101
expected:
  status: infeasible
  y: [100, -1]
