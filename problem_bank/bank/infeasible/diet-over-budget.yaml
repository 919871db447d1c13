title: A diet that the budget cannot buy
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The Farkas vector prices the nutrients so that no food is worth more than it costs.
minimize: oats + beans
subject_to:
  protein: oats + 3 beans >= 9
  energy: 4 oats + 2 beans >= 16
  budget: 2 oats + 3 beans <= 11
expected:
  status: infeasible
  y: [-1, "-3/8", "5/4"]
