title: No rows at all
tags: [tricky, exposes, unbounded, integer-data]
notes: >-
  A has no rows, so the ratio test has nothing to look at. Catches code that reads A[0].
sense: min
c: [-1]
A: []
relations: []
b: []
expected:
  status: unbounded
  x: [0]
  ray: [1]
