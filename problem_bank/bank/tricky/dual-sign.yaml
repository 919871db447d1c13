title: Prices on mixed rows
tags: [tricky, exposes, feasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  An equation and a negative right-hand side. Catches a dual whose sign is not restored after a
  row is negated.
sense: max
c: [4, 6, 7, 8]
A:
  - [2, 3, 4, 7]
  - [3, 4, 5, 6]
  - [0, 0, 0, -1]
  - [1, 1, 1, 1]
relations: ["<=", "<=", "<=", "="]
b: [4600, 5000, -400, 950]
expected:
  status: optimal
  value: 6650
  x: [0, 400, 150, 400]
  y: [1, 0, 2, 3]
