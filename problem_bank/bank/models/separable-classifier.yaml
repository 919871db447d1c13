title: Separating four points by a line
tags: [model, feasible, several-optima, needs-phase-1, integer-data]
notes: >-
  The margin is capped at 1, and reaches the cap because a separating line exists.
sense: max
c: [0, 0, 0, 1]
A:
  - [1, 3, 1, -1]
  - [2, 4, 1, -1]
  - [2, 1, 1, 1]
  - [4, 2, 1, 1]
relations: [">=", ">=", "<=", "<="]
b: [0, 0, 0, 0]
bounds: [[null, null], [null, null], [null, null], [null, 1]]
variables: [a1, a2, b, margin]
row_names: [point_1, point_2, point_3, point_4]
model: separable-classifier
data:
  points: [[1, 3], [2, 4], [2, 1], [4, 2]]
  labels: [1, 1, -1, -1]
expected:
  status: optimal
  value: 1
  x: ["-2/5", "4/5", -1, 1]
  y: [0, 0, 0, 0]
