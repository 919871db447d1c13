title: A set cover whose shares are thirds
tags: [model, feasible, needs-phase-1, integer-data]
notes: >-
  Element 1 is in no set with a share of 1/2 or more, so rounding needs the threshold 1/f. Taking
  every set costs more than f times the optimum.
sense: min
c: [2, 3, 2, 2, 20]
A:
  - [1, 0, 1, 1, 1]
  - [1, 1, 0, 0, 1]
  - [0, 1, 1, 0, 1]
  - [0, 1, 0, 1, 1]
relations: [">=", ">=", ">=", ">="]
b: [1, 1, 1, 1]
bounds: [[0, null], [0, null], [0, null], [0, null], [0, null]]
variables: [x_A, x_B, x_C, x_D, x_E]
row_names: [element_1, element_2, element_3, element_4]
integer: [x_A, x_B, x_C, x_D, x_E]
model: set-cover
data:
  sets: {A: [1, 2], B: [2, 3, 4], C: [1, 3], D: [1, 4], E: [1, 2, 3, 4]}
  costs: {A: 2, B: 3, C: 2, D: 2, E: 20}
expected:
  status: optimal
  value: 4
  x: ["1/3", "2/3", "1/3", "1/3", 0]
  y: [1, 1, 1, 1]
