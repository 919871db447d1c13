title: Five rows for Fourier-Motzkin elimination
tags: [lecture, feasible, several-optima, dependent-rows, needs-phase-1, integer-data]
notes: >-
  A pure feasibility question in free variables. Every feasible point is optimal.
minimize: 0
subject_to:
  - x - 5 y + 2 z >= 7
  - 3 x - 2 y - 6 z >= -12
  - -2 x + 5 y - 4 z >= -10
  - -3 x + 6 y - 3 z >= -9
  - -10 y + z >= -15
bounds: free
expected:
  status: optimal
  value: 0
  x: [0, "-7/5", 0]
  y: [0, 0, 0, 0, 0]
