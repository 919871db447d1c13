title: Primal and dual both infeasible
tags: [classic, infeasible, both-infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Catches a solver that takes an infeasible dual as proof that the primal is unbounded.
sense: max
c: [2, -1]
A:
  - [1, -1]
  - [-1, 1]
relations: ["<=", "<="]
b: [1, -2]
expected:
  status: infeasible
  y: [1, 1]
