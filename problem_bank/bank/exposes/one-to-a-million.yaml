title: Entries from 1 to a million
tags: [exposes, feasible, dependent-rows, integer-data]
notes: >-
  Rows of very different size. Catches tiny pivots, and one absolute tolerance used at every
  scale.
maximize: 3 x1 + 2 x2
subject_to:
  - 1000000 x1 + x2 <= 2000000
  - x1 + 1000 x2 <= 3000
  - x1 + x2 <= 4
expected:
  status: optimal
  value: "9999988/999999"
  x: ["1999996/999999", "2000000/999999"]
  y: ["1/999999", 0, "1999997/999999"]
