title: A cone that opens uphill
tags: [unbounded, integer-data]
notes: >-
  Every pivot has length zero until the ray appears, so a stalled objective is no sign of an
  optimum.
maximize: 2 x1 - x2
subject_to:
  - x1 - 2 x2 <= 0
  - -2 x1 + 3 x2 <= 0
expected:
  status: unbounded
  x: [0, 0]
  ray: [2, 1]
