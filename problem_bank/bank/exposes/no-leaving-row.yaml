title: No row to leave
tags: [exposes, unbounded, integer-data]
notes: >-
  After one pivot nothing limits x2. Catches a "no row" marker used as an index, and a dual row
  returned as the ray.
maximize: 2 x1 + x2
subject_to:
  - x1 - 3 x2 <= 2
  - -x1 + 2 x2 <= 1
expected:
  status: unbounded
  x: [2, 0]
  ray: [3, 1]
