title: A knapsack that takes parts
tags: [feasible, integer-data]
notes: >-
  Upper bounds do most of the work, and only one item is split.
maximize: 10 x1 + 7 x2 + 4 x3 + 3 x4
subject_to:
  - 4 x1 + 3 x2 + 2 x3 + 3 x4 <= 8
bounds: [[0, 1], [0, 1], [0, 1], [0, 1]]
expected:
  status: optimal
  value: 19
  x: [1, 1, "1/2", 0]
  y: [2]
