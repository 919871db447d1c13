title: One step of four billion
tags: [exposes, feasible, integer-data]
notes: >-
  A single ratio is larger than the usual stand-ins for infinity.
maximize: 2 x1 + x2
subject_to:
  - x1 - x2 <= 4000000000
  - x2 <= 8
expected:
  status: optimal
  value: 8000000024
  x: [4000000008, 8]
  y: [2, 3]
