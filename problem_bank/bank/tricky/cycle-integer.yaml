title: Cycling with whole numbers
tags: [tricky, exposes, feasible, several-optima, integer-data, cycling]
notes: >-
  A degenerate start with integer data, for solvers that take only whole numbers and have no rule
  against cycling.
sense: max
c: [3, -80, 2, -24, 0, 0]
A:
  - [1, -32, -4, 36, 4, 0]
  - [1, -24, -1, 6, 0, 4]
  - [0, 0, 1, 0, 0, 0]
relations: ["<=", "<=", "<="]
b: [0, 0, 1]
expected:
  status: optimal
  value: 5
  x: [1, 0, 1, 0, "3/4", 0]
  y: [0, 3, 5]
