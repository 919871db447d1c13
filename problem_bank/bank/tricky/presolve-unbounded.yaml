title: An unbounded slab
tags: [tricky, exposes, unbounded, dependent-rows, integer-data]
notes: >-
  Two opposite rows leave a slab that is open along the objective. A presolve can mistake it for
  infeasible.
sense: max
c: [0, 1, 0]
A:
  - [1, -1, 1]
  - [-1, 1, -1]
relations: ["<=", "<="]
b: [1, 0]
expected:
  status: unbounded
  x: [0, 0, 0]
  ray: [1, 1, 0]
