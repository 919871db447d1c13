title: A finite optimum on an endless face
tags: [exposes, feasible, several-optima, integer-data]
notes: >-
  The optima run off to infinity. A solver with a fixed big box finds one on the box and reports
  unbounded.
maximize: 2 x1 - 2 x2
subject_to:
  - x1 - x2 <= 3
  - -2 x1 + x2 <= 2
expected:
  status: optimal
  value: 6
  x: [3, 0]
  y: [2, 0]
