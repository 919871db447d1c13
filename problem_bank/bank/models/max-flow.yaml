title: A maximum flow through two inner nodes
tags: [model, feasible, dependent-rows, integer-data]
notes: >-
  The capacity rows with a price are the edges of a minimum cut.
sense: max
c: [1, 1, 0, 0, 0]
A:
  - [1, 0, 0, 0, 0]
  - [0, 1, 0, 0, 0]
  - [0, 0, 1, 0, 0]
  - [0, 0, 0, 1, 0]
  - [0, 0, 0, 0, 1]
  - [1, 0, -1, -1, 0]
  - [0, 1, 1, 0, -1]
relations: ["<=", "<=", "<=", "<=", "<=", "=", "="]
b: [4, 2, 1, 2, 5, 0, 0]
bounds: [[0, null], [0, null], [0, null], [0, null], [0, null]]
variables: [f_s_a, f_s_b, f_a_b, f_a_t, f_b_t]
row_names: [capacity_s_a, capacity_s_b, capacity_a_b, capacity_a_t, capacity_b_t, balance_a, balance_b]
model: max-flow
data:
  edges: [[s, a, 4], [s, b, 2], [a, b, 1], [a, t, 2], [b, t, 5]]
  source: s
  sink: t
expected:
  status: optimal
  value: 5
  x: [3, 2, 1, 2, 3]
  y: [0, 1, 1, 1, 0, 1, 0]
