title: Hall and McKinnon's example for steepest edge
tags: [classic, unbounded, cycling]
notes: >-
  Steepest edge and largest improvement cycle too, when leaving ties go to the largest pivot or
  the bottom row.
sense: max
c: [1, "7/4", "-49/4", "-1/2"]
A:
  - ["2/5", "1/5", "-7/5", "-1/5"]
  - ["-39/5", "-7/5", "39/5", "2/5"]
  - [0, -20, 156, 8]
relations: ["<=", "<=", "<="]
b: [0, 0, 1]
expected:
  status: unbounded
  x: [0, 0, 0, 0]
  ray: [0, 1, 0, 1]
