title: Simplex in equality form
tasks:
  - id: simplex
    call: simplex(A, b, c)
    form: standard
    returns: [x, value]
    scope: [has an optimum]
    problems:
      - bank: [dictionaries, diet, fractional-vertex, workshop]
