title: A minimum cut as the dual of a flow
tags: [model, feasible, needs-phase-1, integer-data]
notes: >-
  The dual of max-flow has a length per edge and a level per node, and a whole optimum.
sense: min
c: [4, 2, 1, 2, 5, 0, 0]
A:
  - [1, 0, 0, 0, 0, 1, 0]
  - [0, 1, 0, 0, 0, 0, 1]
  - [0, 0, 1, 0, 0, -1, 1]
  - [0, 0, 0, 1, 0, -1, 0]
  - [0, 0, 0, 0, 1, 0, -1]
relations: [">=", ">=", ">=", ">=", ">="]
b: [1, 1, 0, 0, 0]
bounds: [[0, null], [0, null], [0, null], [0, null], [0, null], [null, null], [null, null]]
variables: [capacity_s_a, capacity_s_b, capacity_a_b, capacity_a_t, capacity_b_t, balance_a, balance_b]
row_names: [f_s_a, f_s_b, f_a_b, f_a_t, f_b_t]
expected:
  status: optimal
  value: 5
  x: [0, 1, 1, 1, 0, 1, 0]
  y: [3, 2, 1, 2, 3]
