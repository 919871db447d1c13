title: Blending an alloy
tags: [feasible, several-optima, needs-phase-1, integer-data]
notes: >-
  An equation, a lower limit and an upper limit, each with its own rule for the sign of its price.
minimize: 6 ore + 4 scrap + 9 ingot
subject_to:
  mass: ore + scrap + ingot = 10
  copper: 3 ore + scrap + 6 ingot >= 32
  lead: ore + 3 scrap <= 12
expected:
  status: optimal
  value: 62
  x: [6, 2, 2]
  y: [3, 1, 0]
