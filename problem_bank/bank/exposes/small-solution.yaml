title: An optimum close to the origin
tags: [exposes, feasible, integer-data]
notes: >-
  The entries of x are below 0.0001 and still matter. Catches rounding the result, or clearing
  its small entries.
maximize: 9000 x1 + 8000 x2
subject_to:
  - 21000 x1 + 7000 x2 <= 2
  - 7000 x1 + 14000 x2 <= 1
expected:
  status: optimal
  value: 1
  x: ["3/35000", "1/35000"]
  y: ["2/7", "3/7"]
