title: The lowest point of an open region
tags: [lecture, feasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  An unbounded region can still have an optimum. Here it is the corner (4, 2).
minimize: x2
subject_to:
  - x1 >= 2
  - 3 x1 - x2 >= 0
  - x1 + x2 >= 6
  - -x1 + 2 x2 >= 0
variables: [x1, x2]
bounds: free
expected:
  status: optimal
  value: 2
  x: [4, 2]
  y: [0, 0, "1/3", "1/3"]
