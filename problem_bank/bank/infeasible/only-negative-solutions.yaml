title: Equations whose solution has a negative entry
tags: [infeasible, needs-phase-1, integer-data]
notes: >-
  Gaussian elimination succeeds, so the contradiction needs x >= 0: Farkas' lemma in standard
  form.
minimize: x1 + x2
subject_to:
  - x1 + 2 x2 = 1
  - 3 x1 + x2 = 8
expected:
  status: infeasible
  y: [3, -1]
