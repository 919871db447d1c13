# feasible(A, b) returns (True, x) with Ax >= b, or (False, y).
title: Fourier-Motzkin
tasks:
  - id: feasibility
    kind: feasibility
    call: feasible(A, b)
    relation: ">="
    returns: [status, x or y]
    statuses: {true: feasible, false: infeasible}
    numbers: fraction
    problems:
      - bank: [dictionaries, interval, elimination, empty-triangle, crossed-limits]
