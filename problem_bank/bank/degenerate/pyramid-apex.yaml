title: The apex of a pyramid
tags: [feasible, degenerate, dependent-rows, integer-data]
notes: >-
  Four faces meet in three dimensions, and none of them is redundant.
maximize: z
subject_to:
  - z - x <= 0
  - z - y <= 0
  - z + x <= 2
  - z + y <= 2
variables: [x, y, z]
expected:
  status: optimal
  value: 1
  x: [1, 1, 1]
  y: ["1/2", 0, "1/2", 0]
