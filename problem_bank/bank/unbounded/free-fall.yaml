title: A free variable falling without limit
tags: [unbounded, integer-data]
notes: >-
  The ray has a negative entry. Catches a solver that treats every variable as nonnegative.
minimize: x1 + x2
subject_to:
  - x1 - x2 <= 3
  - x2 <= 5
bounds: {x1: free}
expected:
  status: unbounded
  x: [0, 0]
  ray: [-1, 0]
