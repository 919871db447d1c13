title: Vertex cover on a triangle
tags: [model, feasible, needs-phase-1, integer-data]
notes: >-
  The relaxation gives 3/2, the best cover has two nodes, and rounding the halves up takes three.
sense: min
c: [1, 1, 1]
A:
  - [1, 1, 0]
  - [0, 1, 1]
  - [1, 0, 1]
relations: [">=", ">=", ">="]
b: [1, 1, 1]
bounds: [[0, null], [0, null], [0, null]]
variables: [x_a, x_b, x_c]
row_names: [edge_a_b, edge_b_c, edge_c_a]
integer: [x_a, x_b, x_c]
model: vertex-cover
data:
  edges: [[a, b], [b, c], [c, a]]
expected:
  status: optimal
  value: "3/2"
  x: ["1/2", "1/2", "1/2"]
  y: ["1/2", "1/2", "1/2"]
