title: A row and a column of zeros
tags: [exposes, feasible, dependent-rows, integer-data]
notes: >-
  The first row always holds, and x3 is in no row. Catches scaling by a largest entry of zero.
maximize: 2 x1 + 3 x2 - x3
subject_to:
  - 0 x1 <= 2
  - x1 + 2 x2 <= 5
  - 3 x1 + x2 <= 4
expected:
  status: optimal
  value: "39/5"
  x: ["3/5", "11/5", 0]
  y: [0, "7/5", "1/5"]
