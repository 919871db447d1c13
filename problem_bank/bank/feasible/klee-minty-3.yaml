title: The Klee-Minty cube in three dimensions
tags: [feasible, integer-data]
notes: >-
  The largest-coefficient rule visits all eight vertices.
maximize: 100 x1 + 10 x2 + x3
subject_to:
  - x1 <= 1
  - 20 x1 + x2 <= 100
  - 200 x1 + 20 x2 + x3 <= 10000
expected:
  status: optimal
  value: 10000
  x: [0, 0, 10000]
  y: [0, 0, 1]
