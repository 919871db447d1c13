title: A network with an edge back to the source
tags: [model, feasible, degenerate, several-optima, dependent-rows, integer-data]
notes: >-
  Flow that returns to the source must be subtracted, or a circle counts as flow.
sense: max
c: [1, -1, 0]
A:
  - [1, 0, 0]
  - [0, 1, 0]
  - [0, 0, 1]
  - [1, -1, -1]
relations: ["<=", "<=", "<=", "="]
b: [5, 3, 2, 0]
bounds: [[0, null], [0, null], [0, null]]
variables: [f_s_a, f_a_s, f_a_t]
row_names: [capacity_s_a, capacity_a_s, capacity_a_t, balance_a]
model: max-flow
data:
  edges: [[s, a, 5], [a, s, 3], [a, t, 2]]
  source: s
  sink: t
expected:
  status: optimal
  value: 2
  x: [2, 0, 2]
  y: [0, 0, 1, 1]
