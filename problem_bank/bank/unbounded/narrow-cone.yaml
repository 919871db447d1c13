title: A narrow way out
tags: [unbounded, integer-data]
notes: >-
  Only directions between two close slopes stay in the region, and no axis is among them.
maximize: x1 + x2
subject_to:
  - x1 - 3 x2 <= 4
  - -2 x1 + 5 x2 <= 3
expected:
  status: unbounded
  x: [4, 0]
  ray: [3, 1]
