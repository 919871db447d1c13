title: At most 1 and at least 2
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The smallest contradiction. Catches a solver that starts from the slack basis without looking at
  b.
maximize: x
subject_to:
  - x <= 1
  - x >= 2
expected:
  status: infeasible
  y: [1, -1]
