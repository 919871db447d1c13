title: Covering four elements by priced sets
tags: [model, feasible, needs-phase-1, integer-data]
notes: >-
  Fractions of the sets cost less than any whole cover. The dual puts a price on each element.
sense: min
c: [2, 3, 2, 2]
A:
  - [1, 0, 1, 1]
  - [1, 1, 0, 0]
  - [0, 1, 1, 0]
  - [0, 1, 0, 1]
relations: [">=", ">=", ">=", ">="]
b: [1, 1, 1, 1]
bounds: [[0, null], [0, null], [0, null], [0, null]]
variables: [x_A, x_B, x_C, x_D]
row_names: [element_1, element_2, element_3, element_4]
integer: [x_A, x_B, x_C, x_D]
model: set-cover
data:
  sets: {A: [1, 2], B: [2, 3, 4], C: [1, 3], D: [1, 4]}
  costs: {A: 2, B: 3, C: 2, D: 2}
expected:
  status: optimal
  value: 4
  x: ["1/3", "2/3", "1/3", "1/3"]
  y: [1, 1, 1, 1]
