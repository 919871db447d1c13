title: Independent set on a five-cycle
tags: [model, feasible, integer-data]
notes: >-
  The relaxation gives 5/2, and the best independent set has two nodes.
sense: max
c: [1, 1, 1, 1, 1]
A:
  - [1, 1, 0, 0, 0]
  - [0, 1, 1, 0, 0]
  - [0, 0, 1, 1, 0]
  - [0, 0, 0, 1, 1]
  - [1, 0, 0, 0, 1]
relations: ["<=", "<=", "<=", "<=", "<="]
b: [1, 1, 1, 1, 1]
bounds: [[0, null], [0, null], [0, null], [0, null], [0, null]]
variables: [x_a, x_b, x_c, x_d, x_e]
row_names: [edge_a_b, edge_b_c, edge_c_d, edge_d_e, edge_e_a]
integer: [x_a, x_b, x_c, x_d, x_e]
model: independent-set
data:
  edges: [[a, b], [b, c], [c, d], [d, e], [e, a]]
expected:
  status: optimal
  value: "5/2"
  x: ["1/2", "1/2", "1/2", "1/2", "1/2"]
  y: ["1/2", "1/2", "1/2", "1/2", "1/2"]
