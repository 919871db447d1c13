title: Classes that overlap
tags: [model, feasible, needs-phase-1, integer-data]
notes: >-
  No threshold separates these points, so the least total hinge error is positive.
sense: min
c: [0, 0, 1, 1, 1, 1, 1]
A:
  - [0, 1, -1, 0, 0, 0, 0]
  - [1, 1, 0, -1, 0, 0, 0]
  - [2, 1, 0, 0, 1, 0, 0]
  - [3, 1, 0, 0, 0, -1, 0]
  - [5, 1, 0, 0, 0, 0, 1]
relations: ["<=", "<=", ">=", "<=", ">="]
b: [-1, -1, 1, -1, 1]
bounds: [[null, null], [null, null], [0, null], [0, null], [0, null], [0, null], [0, null]]
variables: [a1, b, e1, e2, e3, e4, e5]
row_names: [point_1, point_2, point_3, point_4, point_5]
model: hinge-classifier
data:
  points: [0, 1, 2, 3, 5]
  labels: [-1, -1, 1, -1, 1]
expected:
  status: optimal
  value: "5/2"
  x: ["1/2", "-3/2", 0, 0, "3/2", 1, 0]
  y: [0, "-1/4", 1, -1, "1/4"]
