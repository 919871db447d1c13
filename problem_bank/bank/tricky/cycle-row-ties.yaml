title: Four rows tied at zero
tags: [tricky, exposes, feasible, integer-data, cycling]
notes: >-
  The ratio test ties at the origin, so the choice of leaving row decides whether the method ends.
sense: max
c: [-14, 0, 8, -3, -3]
A:
  - [8, 11, 3, 2, -7]
  - [2, -5, -4, 5, 1]
  - [6, -1, 8, -25, -14]
  - [-2, 9, 4, -7, -4]
  - [11, 4, -9, -2, 19]
relations: ["<=", "<=", "<=", "<=", "<="]
b: [0, 0, 0, 0, 2]
expected:
  status: optimal
  value: 107
  x: [0, 0, 19, "16/3", "29/3"]
  y: ["265/2", 0, 0, 23, "107/2"]
