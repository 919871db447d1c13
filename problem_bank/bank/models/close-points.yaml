title: Two classes close together and far from the origin
tags: [model, feasible, integer-data, needs-phase-1, several-optima]
notes: >-
  With a margin of 1, b is -2001 or less. So a box of 1000 in place of free variables holds no
  separator.
sense: max
c: [0, 0, 1]
A:
  - [1000, 1, 1]
  - [1001, 1, -1]
relations: ["<=", ">="]
b: [0, 0]
bounds: [[null, null], [null, null], [null, 1]]
variables: [a1, b, margin]
row_names: [point_1, point_2]
model: separable-classifier
data:
  points: [[1000], [1001]]
  labels: [-1, 1]
expected:
  status: optimal
  value: 1
  x: [2, -2001, 1]
  y: [0, 0]
