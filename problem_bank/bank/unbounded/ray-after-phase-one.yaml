title: A ray far from the origin
tags: [unbounded, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The origin is not feasible, so the certificate needs the point that phase 1 found.
maximize: 2 x1 - x2
subject_to:
  - x1 + x2 >= 4
  - x1 - x2 <= 2
  - x2 >= 1
expected:
  status: unbounded
  x: [3, 1]
  ray: ["1/2", "1/2"]
