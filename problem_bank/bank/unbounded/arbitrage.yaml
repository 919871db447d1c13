title: A round trip that makes money
tags: [unbounded, integer-data]
notes: >-
  Each exchange is limited by the one before, but the loop returns more than it took.
maximize: 3 x3 - 4 x1
subject_to:
  - x2 - 2 x1 <= 0
  - 4 x3 - 3 x2 <= 0
  - 2 x1 - 2 x3 <= 5
variables: [x1, x2, x3]
expected:
  status: unbounded
  x: [0, 0, 0]
  ray: [1, 2, "3/2"]
