title: The corners of a kite, coloured crosswise
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  No line separates the two diagonals, and the certificate is a point that lies on both.
minimize: 0 a1 + 0 a2 + 0 b
subject_to:
  - b >= 1
  - 3 a1 + 3 a2 + b >= 1
  - 2 a1 + b <= -1
  - 2 a2 + b <= -1
bounds: free
expected:
  status: infeasible
  y: [-1, "-1/2", "3/4", "3/4"]
