title: A network with an edge out of the sink
tags: [model, feasible, several-optima, dependent-rows, integer-data]
notes: >-
  The maximum is 3. If the value is measured at the sink, the flow that leaves the sink again must
  be subtracted.
sense: max
c: [1, 0, 0]
A:
  - [1, 0, 0]
  - [0, 1, 0]
  - [0, 0, 1]
  - [1, -1, 1]
relations: ["<=", "<=", "<=", "="]
b: [3, 5, 5, 0]
bounds: [[0, null], [0, null], [0, null]]
variables: [f_s_a, f_a_t, f_t_a]
row_names: [capacity_s_a, capacity_a_t, capacity_t_a, balance_a]
model: max-flow
data:
  edges: [[s, a, 3], [a, t, 5], [t, a, 5]]
  source: s
  sink: t
expected:
  status: optimal
  value: 3
  x: [3, 3, 0]
  y: [1, 0, 0, 0]
