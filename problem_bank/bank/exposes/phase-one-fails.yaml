title: Phase 1 ends above zero
tags: [exposes, infeasible, needs-phase-1, integer-data]
notes: >-
  Code that never tests the optimum of phase 1 goes on and reports a point outside the region.
maximize: x1 + 2 x2
subject_to:
  - x1 + 2 x2 <= 2
  - -2 x1 - 3 x2 <= -6
expected:
  status: infeasible
  y: [2, 1]
