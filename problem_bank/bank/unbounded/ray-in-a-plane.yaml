title: A ray inside two equations
tags: [unbounded, needs-phase-1, integer-data]
notes: >-
  The ray must keep both equations, so its basic entries need the right signs and sizes.
minimize: -x1 + x2 - x3
subject_to:
  - x1 - 2 x2 = 1
  - x2 - x3 = 2
expected:
  status: unbounded
  x: [5, 2, 0]
  ray: [2, 1, 1]
