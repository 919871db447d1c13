title: Infeasible with right sides of both signs
tags: [exposes, infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Only some rows are negated for phase 1. Catches a Farkas vector that comes back negated or zero.
maximize: x1 + x2
subject_to:
  - 2 x1 + x2 <= 2
  - -x1 + x2 <= -3
  - x2 <= 4
expected:
  status: infeasible
  y: ["1/2", 1, 0]
