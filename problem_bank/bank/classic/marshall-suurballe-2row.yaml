title: Marshall and Suurballe's two rows
tags: [classic, feasible, degenerate, several-optima, cycling]
notes: >-
  The origin is already optimal, yet the largest-coefficient rule cycles there if the slacks are
  numbered first.
sense: max
c: [1, -7, -1, -2]
A:
  - ["1/2", "-11/2", "-5/2", 9]
  - ["1/2", "-3/2", "-1/2", 1]
relations: ["<=", "<="]
b: [0, 0]
expected:
  status: optimal
  value: 0
  x: [0, 0, 0, 0]
  y: [0, 2]
