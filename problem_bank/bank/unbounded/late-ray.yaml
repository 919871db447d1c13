title: A ray behind several pivots
tags: [unbounded, dependent-rows, integer-data]
notes: >-
  Every column has a positive entry at the start, so the endless edge shows only later.
maximize: 3 x1 + 2 x2 + x3
subject_to:
  - x1 - x2 + x3 <= 2
  - 2 x1 + x2 - 3 x3 <= 6
  - -x1 + x2 - x3 <= 3
expected:
  status: unbounded
  x: ["8/3", "2/3", 0]
  ray: ["2/3", "5/3", 1]
