title: A sample that occurs three times
tags: [model, degenerate, dependent-rows, feasible, integer-data, needs-phase-1, several-optima]
notes: >-
  The best line is h = 1, with a total error of 2. If the repeated sample counts once, it is h =
  0.
sense: min
c: [0, 0, 1, 1, 1, 1, 1]
A:
  - [0, 1, -1, 0, 0, 0, 0]
  - [0, 1, 1, 0, 0, 0, 0]
  - [1, 1, 0, -1, 0, 0, 0]
  - [1, 1, 0, 1, 0, 0, 0]
  - [1, 1, 0, 0, -1, 0, 0]
  - [1, 1, 0, 0, 1, 0, 0]
  - [1, 1, 0, 0, 0, -1, 0]
  - [1, 1, 0, 0, 0, 1, 0]
  - [2, 1, 0, 0, 0, 0, -1]
  - [2, 1, 0, 0, 0, 0, 1]
relations: ["<=", ">=", "<=", ">=", "<=", ">=", "<=", ">=", "<=", ">="]
b: [0, 0, 1, 1, 1, 1, 1, 1, 0, 0]
bounds: [[null, null], [null, null], [0, null], [0, null], [0, null], [0, null], [0, null]]
variables: [a1, b, z1, z2, z3, z4, z5]
row_names: [above_1, below_1, above_2, below_2, above_3, below_3, above_4, below_4, above_5, below_5]
model: line-fit
data:
  points: [[0], [1], [1], [1], [2]]
  labels: [0, 1, 1, 1, 0]
expected:
  status: optimal
  value: 2
  x: [-1, 2, 2, 0, 0, 0, 0]
  y: [-1, 0, 0, 1, 0, 0, 0, 1, -1, 0]
