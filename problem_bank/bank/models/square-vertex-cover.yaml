title: Vertex cover on a square
tags: [model, feasible, degenerate, several-optima, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Both pairs of opposite corners are optimal, and they share no node. So a rounding has to depend on
  which optimum it is given.
sense: min
c: [1, 1, 1, 1]
A:
  - [1, 1, 0, 0]
  - [0, 1, 1, 0]
  - [0, 0, 1, 1]
  - [1, 0, 0, 1]
relations: [">=", ">=", ">=", ">="]
b: [1, 1, 1, 1]
bounds: [[0, null], [0, null], [0, null], [0, null]]
variables: [x_a, x_b, x_c, x_d]
row_names: [edge_a_b, edge_b_c, edge_c_d, edge_d_a]
integer: [x_a, x_b, x_c, x_d]
model: vertex-cover
data:
  edges: [[a, b], [b, c], [c, d], [d, a]]
expected:
  status: optimal
  value: 2
  x: [1, 0, 1, 0]
  y: [0, 1, 0, 1]
