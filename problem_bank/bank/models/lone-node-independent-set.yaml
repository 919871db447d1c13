title: Independent set with a node on no edge
tags: [model, feasible, integer-data]
notes: >-
  No edge limits the share of node c, so the relaxation needs the bound of 1.
sense: max
c: [2, 1, 1]
A:
  - [1, 1, 0]
relations: ["<="]
b: [1]
bounds: [[0, null], [0, null], [0, 1]]
variables: [x_a, x_b, x_c]
row_names: [edge_a_b]
integer: [x_a, x_b, x_c]
model: independent-set
data:
  edges: [[a, b]]
  nodes: [a, b, c]
  weights: [2, 1, 1]
expected:
  status: optimal
  value: 3
  x: [1, 0, 1]
  y: [2]
