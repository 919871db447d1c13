title: Relaxations, rounding and integer programs
seed: 0
tasks:
  - id: vertex-cover
    kind: model
    model: vertex-cover
    points: 10
    problems:
      - bank: [triangle-vertex-cover]
      - generate: {kind: vertex-cover, rows: 5, cols: 4, count: 1}
      - generate: {kind: vertex-cover, count: 3}
        hidden: true
  - id: independent-set
    kind: model
    model: independent-set
    points: 10
    problems:
      - bank: [pentagon-independent-set]
      - generate: {kind: independent-set, rows: 5, cols: 4, count: 1}
      - generate: {kind: independent-set, count: 3}
        hidden: true
  - id: set-cover
    kind: model
    model: set-cover
    points: 10
    problems:
      - bank: [set-cover]
      - generate: {kind: set-cover, count: 3}
        hidden: true
  - id: matching
    kind: model
    model: bipartite-matching
    points: 10
    problems:
      - bank: [bipartite-matching]
      - generate: {kind: bipartite-matching, count: 3}
        hidden: true
  # Only problems with a fractional optimum, where taking everything costs too much, are used.
  - id: rounding
    kind: rounding
    points: 25
    problems:
      - generate: {kind: vertex-cover, rows: 8, cols: 7, count: 2}
      - generate: {kind: set-cover, rows: 7, cols: 8, count: 2}
      - generate: {kind: vertex-cover, rows: 11, cols: 9, count: 2}
        hidden: true
      - generate: {kind: set-cover, rows: 10, cols: 14, count: 2}
        hidden: true
  # Generated problems are used only where rounding the relaxation fails.
  - id: integer
    kind: integer
    form: canonical
    numbers: fraction
    arrays: lists
    points: 35
    problems:
      - bank: [pentagon-independent-set, triangle-vertex-cover, set-cover]
      - generate: {kind: diet, rows: 2, cols: 2, count: 2}
      - generate: {kind: independent-set, count: 2}
        hidden: true
      - generate: {kind: diet, rows: 3, cols: 3, count: 3}
        hidden: true
