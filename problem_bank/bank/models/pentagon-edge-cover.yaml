title: Edge cover on a five-cycle
tags: [model, feasible, needs-phase-1, integer-data]
notes: >-
  The relaxation is the dual of independent set and gives 5/2, while a cover needs three edges.
sense: min
c: [1, 1, 1, 1, 1]
A:
  - [1, 0, 0, 0, 1]
  - [1, 1, 0, 0, 0]
  - [0, 1, 1, 0, 0]
  - [0, 0, 1, 1, 0]
  - [0, 0, 0, 1, 1]
relations: [">=", ">=", ">=", ">=", ">="]
b: [1, 1, 1, 1, 1]
bounds: [[0, null], [0, null], [0, null], [0, null], [0, null]]
variables: [x_a_b, x_b_c, x_c_d, x_d_e, x_e_a]
row_names: [node_a, node_b, node_c, node_d, node_e]
integer: [x_a_b, x_b_c, x_c_d, x_d_e, x_e_a]
model: edge-cover
data:
  edges: [[a, b], [b, c], [c, d], [d, e], [e, a]]
expected:
  status: optimal
  value: "5/2"
  x: ["1/2", "1/2", "1/2", "1/2", "1/2"]
  y: ["1/2", "1/2", "1/2", "1/2", "1/2"]
