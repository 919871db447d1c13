title: A hinge loss of 0 needs a steep function
tags: [model, feasible, needs-phase-1, several-optima]
notes: >-
  The loss is 0 only if a is 4096 or more. A penalty or a box on a hides that optimum.
sense: min
c: [0, 0, 1, 1]
A:
  - ["-1/4096", 1, -1, 0]
  - ["1/4096", 1, 0, 1]
relations: ["<=", ">="]
b: [-1, 1]
bounds: [[null, null], [null, null], [0, null], [0, null]]
variables: [a1, b, e1, e2]
row_names: [point_1, point_2]
model: hinge-classifier
data:
  points: [["-1/4096"], ["1/4096"]]
  labels: [-1, 1]
expected:
  status: optimal
  value: 0
  x: [4096, 0, 0, 0]
  y: [0, 0]
