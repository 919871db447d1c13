title: An inner class, separated by a parabola
tags: [model, feasible, degenerate, several-optima, dependent-rows, needs-phase-1, integer-data]
notes: >-
  No threshold separates the middle from the ends, but adding the square as a feature does.
sense: max
c: [0, 0, 0, 1]
A:
  - [-2, 4, 1, -1]
  - [0, 0, 1, 1]
  - [1, 1, 1, 1]
  - [3, 9, 1, -1]
relations: [">=", "<=", "<=", ">="]
b: [0, 0, 0, 0]
bounds: [[null, null], [null, null], [null, null], [null, 1]]
variables: [a1, a2, b, margin]
row_names: [point_1, point_2, point_3, point_4]
model: separable-classifier
data:
  points: [-2, 0, 1, 3]
  labels: [1, -1, -1, 1]
  degree: 2
expected:
  status: optimal
  value: 1
  x: ["-1/3", "1/3", -1, 1]
  y: [0, 0, 0, 0]
