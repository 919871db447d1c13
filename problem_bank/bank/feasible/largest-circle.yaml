title: The largest circle in a triangle
tags: [feasible, needs-phase-1, integer-data]
notes: >-
  Geometry as an LP: the centre is free, and each side keeps it a radius away.
maximize: r
subject_to:
  - -u + r <= -1
  - -v + r <= 2
  - 3 u + 4 v + 5 r <= 19
bounds: {u: free, v: free}
expected:
  status: optimal
  value: 2
  x: [2, 3, 0]
  y: ["1/4", "1/3", "1/12"]
