title: A day in which every hour has a cost
tags: [model, feasible, needs-phase-1, integer-data]
notes: >-
  All ten hours must be spent. A plan that may use at most ten stops after the two that are
  demanded.
sense: max
c: [-3, -1]
A:
  - [1, 1]
  - [1, 0]
relations: ["=", ">="]
b: [10, 2]
bounds: [[0, null], [0, null]]
variables: [cleaning, shopping]
row_names: [hours, demand_1]
model: time-planning
data:
  hours: 10
  values: {cleaning: -3, shopping: -1}
  demands: [[{cleaning: 1}, 2]]
expected:
  status: optimal
  value: -14
  x: [2, 8]
  y: [-1, -2]
