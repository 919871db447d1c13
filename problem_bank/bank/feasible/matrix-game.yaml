title: A two-by-three game
tags: [feasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The optimum is one player's mixed strategy, and the prices are the other's.
maximize: v
subject_to:
  - v - 3 p + 2 q <= 0
  - v + p - 4 q <= 0
  - v - 2 p - 2 q <= 0
  - p + q = 1
bounds: {v: free}
expected:
  status: optimal
  value: 1
  x: [1, "3/5", "2/5"]
  y: ["1/2", "1/2", 0, 1]
