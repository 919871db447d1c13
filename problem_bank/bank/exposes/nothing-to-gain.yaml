title: Infeasible with an objective of zero
tags: [exposes, infeasible, needs-phase-1, integer-data]
notes: >-
  With c = 0 every feasible point would be optimal, but there is none. Catches a shortcut that
  skips phase 1.
maximize: 0 x1 + 0 x2
subject_to:
  - 2 x1 + 3 x2 <= 5
  - 3 x1 + 4 x2 >= 9
expected:
  status: infeasible
  y: ["3/2", -1]
