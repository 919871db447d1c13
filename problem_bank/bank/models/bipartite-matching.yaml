title: A weighted bipartite matching
tags: [model, feasible, degenerate, dependent-rows, integer-data]
notes: >-
  Every vertex of the relaxation is whole, and taking the heaviest edge first is not best.
sense: max
c: [5, 4, 3, 1, 2]
A:
  - [1, 1, 0, 0, 0]
  - [0, 0, 1, 0, 0]
  - [0, 0, 0, 1, 1]
  - [1, 0, 1, 0, 0]
  - [0, 1, 0, 1, 0]
  - [0, 0, 0, 0, 1]
relations: ["<=", "<=", "<=", "<=", "<=", "<="]
b: [1, 1, 1, 1, 1, 1]
bounds: [[0, null], [0, null], [0, null], [0, null], [0, null]]
variables: [x_a_p, x_a_q, x_b_p, x_c_q, x_c_r]
row_names: [left_a, left_b, left_c, right_p, right_q, right_r]
integer: [x_a_p, x_a_q, x_b_p, x_c_q, x_c_r]
model: bipartite-matching
data:
  edges: [[a, p, 5], [a, q, 4], [b, p, 3], [c, q, 1], [c, r, 2]]
expected:
  status: optimal
  value: 9
  x: [0, 1, 1, 0, 1]
  y: [4, 0, 2, 3, 0, 0]
