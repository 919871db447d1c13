title: A diet with a subsidy
tags: [unbounded, dependent-rows, needs-phase-1, integer-data]
notes: >-
  A minimum can be unbounded too: one mix of foods has a negative cost and breaks no limit.
minimize: 2 bread - 5 cheese
subject_to:
  - bread + cheese >= 3
  - -2 bread + 3 cheese <= 1
  - bread - 2 cheese <= 4
expected:
  status: unbounded
  x: ["8/5", "7/5"]
  ray: ["3/5", "2/5"]
