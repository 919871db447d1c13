# solve() returns (value, dict of basic variables, dict of the rest), or raises an exception.
title: A simplex class
tasks:
  - id: simplex
    call: Simplex(c, A, b).solve()
    returns: [value, x, x]
    statuses: {UnboundedError: unbounded}
    arrays: lists
    scope: [b >= 0]
    problems:
      - bank: [dictionaries, fractional-vertex, workshop, no-leaving-row, unused-variable]
