title: A shortest path as a unit flow
tags: [feasible, degenerate, needs-phase-1, integer-data]
notes: >-
  The path misses a node, so every optimal basis holds an edge with no flow.
minimize: 2 sa + 5 sb + ab + 3 at + 4 bt
subject_to:
  - sa + sb = 1
  - sa - ab - at = 0
  - sb + ab - bt = 0
expected:
  status: optimal
  value: 5
  x: [1, 0, 0, 1, 0]
  y: [5, -3, -2]
