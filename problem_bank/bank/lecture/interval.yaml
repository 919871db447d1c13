title: An interval as four rows
tags: [lecture, feasible, several-optima, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Feasibility in one dimension, where the general ellipsoid update divides by zero.
minimize: 0
subject_to:
  - x >= 0
  - x >= 1
  - x <= 2
  - x <= 3
bounds: free
expected:
  status: optimal
  value: 0
  x: [1]
  y: [0, 0, 0, 0]
