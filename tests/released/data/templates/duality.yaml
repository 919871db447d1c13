title: "Forms, duality and certificates"
seed: 0
tasks:
  - id: convert
    kind: convert
    call: to_standard(c, A, b, relations, bounds, sense)
    to: standard  # or canonical, or inequality
    arrays: lists
    points: 30
    problems:
      - bank: [diet, dictionaries, negative-lower-bounds, dual-sign]
      - generate: {kind: feasible, rows: 3, cols: 3, count: 3}
      - generate: {kind: feasible, rows: 4, cols: 5, count: 4}
        hidden: true
  - id: dual
    kind: dual
    arrays: lists
    points: 35
    problems:
      - bank: [diet, dictionaries, four-rows-min, dual-sign]
      - generate: {kind: feasible, rows: 3, cols: 3, count: 3}
      - generate: {kind: feasible, rows: 4, cols: 5, count: 4}
        hidden: true
  # Each LP comes with a batch of certificates, and counts only if every verdict is right.
  - id: checker
    kind: checker
    form: canonical
    points: 35
    problems:
      - bank: [dictionaries, optimal-edge, three-way-conflict, infeasible-with-ray, open-strip]
      - generate: {kind: feasible, rows: 3, cols: 3, count: 2}
        hidden: true
      - generate: {kind: infeasible, rows: 3, cols: 2}
        hidden: true
      - generate: {kind: unbounded, rows: 2, cols: 3}
        hidden: true
