title: An optimum of one half
tags: [exposes, feasible, integer-data]
notes: >-
  Catches a value that is truncated to an integer.
maximize: x
subject_to:
  - 2 x <= 1
expected:
  status: optimal
  value: "1/2"
  x: ["1/2"]
  y: ["1/2"]
