title: One left side with two right sides
tags: [exposes, infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Only the tighter of the first two rows is in the contradiction. Catches elimination that tells
  rows apart by their left sides.
maximize: x1
subject_to:
  - x1 + x2 <= 5
  - x1 + x2 <= 1
  - -2 x1 - x2 <= -4
expected:
  status: infeasible
  y: [0, 2, 1]
