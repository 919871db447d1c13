title: A network in which a circle can fill the source's edge
tags: [model, feasible, several-optima, dependent-rows, integer-data]
notes: >-
  The maximum is 3. If only the flow that leaves the source is counted, 5 units round the circle
  look as good, though none of them reaches the sink.
sense: max
c: [1, -1, 0]
A:
  - [1, 0, 0]
  - [0, 1, 0]
  - [0, 0, 1]
  - [1, -1, -1]
relations: ["<=", "<=", "<=", "="]
b: [5, 5, 3, 0]
bounds: [[0, null], [0, null], [0, null]]
variables: [f_s_a, f_a_s, f_a_t]
row_names: [capacity_s_a, capacity_a_s, capacity_a_t, balance_a]
model: max-flow
data:
  edges: [[s, a, 5], [a, s, 5], [a, t, 3]]
  source: s
  sink: t
expected:
  status: optimal
  value: 3
  x: [3, 0, 3]
  y: [0, 0, 1, 1]
