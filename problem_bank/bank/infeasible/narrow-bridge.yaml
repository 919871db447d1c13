title: A flow that a cut cannot carry
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Five units must cross a cut of capacity four, and that cut is the certificate.
minimize: sa + sb + ab + at + bt
subject_to:
  - sa + sb = 5
  - sa - ab - at = 0
  - sb + ab - bt = 0
  - at <= 1
  - bt <= 3
expected:
  status: infeasible
  y: [-1, 1, 1, 1, 1]
