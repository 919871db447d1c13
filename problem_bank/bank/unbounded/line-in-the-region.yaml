title: A region that holds a whole line
tags: [unbounded, dependent-rows, needs-phase-1, integer-data]
notes: >-
  There is no vertex to start from, and the objective rises along the line.
maximize: x1 + x2
subject_to:
  - x1 + 2 x2 <= 4
  - x1 + 2 x2 >= 1
bounds: free
expected:
  status: unbounded
  x: [1, 0]
  ray: [2, -1]
