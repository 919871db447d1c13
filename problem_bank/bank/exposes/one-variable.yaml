title: One variable
tags: [exposes, feasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The usual ellipsoid update divides by zero at n = 1.
minimize: 2 x
subject_to:
  - 3 x >= 2
  - x <= 4
expected:
  status: optimal
  value: "4/3"
  x: ["2/3"]
  y: ["2/3", 0]
