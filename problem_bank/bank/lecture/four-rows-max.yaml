title: No highest point in an open region
tags: [lecture, unbounded, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The region of four-rows-min with the objective turned round. Catches a solver that ignores the
  sense.
maximize: x2
subject_to:
  - x1 >= 2
  - 3 x1 - x2 >= 0
  - x1 + x2 >= 6
  - -x1 + 2 x2 >= 0
variables: [x1, x2]
bounds: free
expected:
  status: unbounded
  x: [4, 2]
  ray: ["2/3", "1/3"]
