title: A profitable variable in no row
tags: [unbounded, integer-data]
notes: >-
  A zero column with a positive cost. Catches a ratio test that divides by zero.
maximize: x1 + x2
subject_to:
  - x1 <= 4
expected:
  status: unbounded
  x: [4, 0]
  ray: [0, 1]
