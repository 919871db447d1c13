dictionaries:
  status: optimal
  x: (3, 2)
  y: (0, 1, 1)
  value: 5

workshop:
  status: optimal
  x: (6, 5)
  y: (13/11, 6/11, 0)
  value: 62

problem1-1:
  status: optimal
  x: (2, 3)
  y: (0, 1, 1)
  value: 13

problem2-1:
  status: infeasible
  y: (1, 1, 1)

problem3-1:
  status: unbounded
  x: (3, 3)
  ray: (1, 2)
