title: Hall and McKinnon's cycling example
tags: [classic, unbounded, cycling]
notes: >-
  With leaving ties to the largest pivot or the bottom row, the largest-coefficient rule cycles
  and never finds the ray.
sense: max
c: ["23/10", "43/20", "-271/20", "-2/5"]
A:
  - ["2/5", "1/5", "-7/5", "-1/5"]
  - ["-39/5", "-7/5", "39/5", "2/5"]
relations: ["<=", "<="]
b: [0, 0]
expected:
  status: unbounded
  x: [0, 0, 0, 0]
  ray: [0, 7, 1, 0]
