title: A minimum cut with a row per path
tags: [model, feasible, needs-phase-1, integer-data]
notes: >-
  Every path of the max-flow network must have length at least 1. Large networks need a separation
  oracle.
minimize: 4 sa + 2 sb + ab + 2 at + 5 bt
subject_to:
  - sa + at >= 1
  - sa + ab + bt >= 1
  - sb + bt >= 1
expected:
  status: optimal
  value: 5
  x: [0, 1, 1, 1, 0]
  y: [2, 1, 2]
