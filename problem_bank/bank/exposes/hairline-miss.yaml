title: Infeasible by a hair
tags: [exposes, infeasible, dependent-rows, needs-phase-1]
notes: >-
  The rows miss each other by 0.00005. Catches a coarse test of the phase-1 optimum.
maximize: x1 + 2 x2
subject_to:
  - 2 x1 + 4 x2 <= 1
  - x1 + 2 x2 >= 0.50005
expected:
  status: infeasible
  y: ["1/2", -1]
