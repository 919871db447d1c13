title: Whole data and a fractional vertex
tags: [exposes, feasible, integer-data]
notes: >-
  A tableau kept in an integer array truncates the first pivot.
maximize: 3 x1 + 2 x2
subject_to:
  - 2 x1 + x2 <= 4
  - x1 + 3 x2 <= 5
expected:
  status: optimal
  value: "33/5"
  x: ["7/5", "6/5"]
  y: ["7/5", "1/5"]
