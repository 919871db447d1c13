title: An optimum with negative entries
tags: [feasible, integer-data]
notes: >-
  A free variable and a negative lower bound, with a constant in the objective.
minimize: x1 + 2 x2 + 10
subject_to:
  - x1 + x2 >= -4
  - x1 - x2 <= 3
bounds: {x1: free, x2: [-2, 5]}
expected:
  status: optimal
  value: 4
  x: [-2, -2]
  y: [1, 0]
