title: A classifier with no cap on its margin
tags: [unbounded, integer-data]
notes: >-
  Scaling a separating line scales its margin, so the LP is unbounded just when the points can be
  separated.
maximize: margin
subject_to:
  - 3 a + b - margin >= 0
  - 4 a + b - margin >= 0
  - a + b + margin <= 0
bounds: {a: free, b: free}
expected:
  status: unbounded
  x: [0, 0, 0]
  ray: ["1/2", "1/2", -1]
