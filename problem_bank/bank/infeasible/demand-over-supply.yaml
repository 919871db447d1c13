title: More demand than supply
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  A transport plan for 9 units with 8 in stock. The certificate adds the supplies and subtracts
  the demands.
minimize: 2 a1 + 3 a2 + 4 b1 + b2
subject_to:
  stock_a: a1 + a2 <= 5
  stock_b: b1 + b2 <= 3
  shop_1: a1 + b1 >= 4
  shop_2: a2 + b2 >= 5
expected:
  status: infeasible
  y: [1, 1, -1, -1]
