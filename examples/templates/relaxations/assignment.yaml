title: Relaxations, rounding and integer programs
seed: 0
tasks:
  - id: vertex-cover
    kind: model
    model: vertex-cover
    points: 10
    skills:
      - {name: Typical graphs, points: 50}
      - {name: Any graph and weights, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [triangle-vertex-cover]
      - generate: {kind: vertex-cover, rows: 5, cols: 4, count: 1}
      - generate: {kind: vertex-cover, count: 3}
        hidden: true
      - sweep: {count: 20, rows: 3, cols: 3}
        skill: Any graph and weights
      - sweep: {count: 60, rows: 5, cols: 5}
        skill: Any graph and weights
        hidden: true
  - id: independent-set
    kind: model
    model: independent-set
    points: 10
    skills:
      - {name: Typical graphs, points: 50}
      - {name: Any graph and weights, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [pentagon-independent-set]
      - generate: {kind: independent-set, rows: 5, cols: 4, count: 1}
      - generate: {kind: independent-set, count: 3}
        hidden: true
      - bank: [lone-node-independent-set]
        skill: Any graph and weights
      - sweep: {count: 20, rows: 3, cols: 3}
        skill: Any graph and weights
      - sweep: {count: 60, rows: 5, cols: 5}
        skill: Any graph and weights
        hidden: true
  - id: set-cover
    kind: model
    model: set-cover
    points: 10
    skills:
      - {name: Typical sets, points: 50}
      - {name: Any sets and costs, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [set-cover]
      - generate: {kind: set-cover, count: 3}
        hidden: true
      - sweep: {count: 20, rows: 3, cols: 3}
        skill: Any sets and costs
      - sweep: {count: 60, rows: 5, cols: 5}
        skill: Any sets and costs
        hidden: true
  - id: matching
    kind: model
    model: bipartite-matching
    points: 10
    skills:
      - {name: Typical graphs, points: 50}
      - {name: Any graph and weights, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [bipartite-matching]
      - generate: {kind: bipartite-matching, count: 3}
        hidden: true
      - sweep: {count: 20, rows: 3, cols: 3}
        skill: Any graph and weights
      - sweep: {count: 60, rows: 5, cols: 5}
        skill: Any graph and weights
        hidden: true
  # With `from_x`, the cover must come from x. An LP with several optima gives several cases.
  - id: rounding
    kind: rounding
    points: 20
    from_x: true
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Typical covers, points: 40}
      - {name: Any optimum x, points: 60, scoring: all-or-nothing}
    problems:
      - bank: [set-cover-in-thirds]
      - generate: {kind: vertex-cover, rows: 8, cols: 7, count: 2}
      - generate: {kind: set-cover, rows: 7, cols: 8, count: 2}
      - generate: {kind: vertex-cover, rows: 11, cols: 9, count: 2}
        hidden: true
      - generate: {kind: set-cover, rows: 10, cols: 14, count: 2}
        hidden: true
      - bank: [square-vertex-cover]
        skill: Any optimum x
        hidden: true
      - sweep: {count: 40, cols: 5}
        skill: Any optimum x
      - sweep: {count: 100, rows: 5, cols: 7}
        skill: Any optimum x
        hidden: true
  # Generated problems are used only where rounding the relaxation fails.
  - id: integer
    kind: integer
    form: canonical
    numbers: fraction
    arrays: lists
    points: 25
    skills:
      - {name: Typical programs, points: 60}
      - {name: Any signs and sizes, points: 40, scoring: all-or-nothing}
    problems:
      - bank: [pentagon-independent-set, triangle-vertex-cover, set-cover]
      - generate: {kind: diet, rows: 2, cols: 2, count: 2}
      - generate: {kind: independent-set, count: 2}
        hidden: true
      - generate: {kind: diet, rows: 3, cols: 3, count: 3}
        hidden: true
      - sweep: {count: 40, rows: 3, cols: 2}
        skill: Any signs and sizes
      - sweep: {count: 80, rows: 3, cols: 4}
        skill: Any signs and sizes
        hidden: true
      - sweep: {count: 30, rows: 1, cols: 6}
        skill: Any signs and sizes
        hidden: true
  # Generated problems are used only where the ratio is above 1.
  - id: ratio
    kind: integrality-ratio
    numbers: fraction
    arrays: lists
    points: 15
    skills:
      - {name: Graphs and sets, points: 50}
      - {name: Any packing or covering LP, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [triangle-vertex-cover, pentagon-independent-set, set-cover]
      - generate: {kind: independent-set, rows: 7, cols: 5, count: 2}
        hidden: true
      - generate: {kind: vertex-cover, rows: 7, cols: 5, count: 2}
        hidden: true
      - sweep: {count: 20, rows: 2, cols: 2}
        skill: Any packing or covering LP
      - sweep: {count: 30, rows: 3, cols: 3}
        skill: Any packing or covering LP
        hidden: true
