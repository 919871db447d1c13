title: Modelling with linear programs
seed: 0
# In a `model` task the student builds an LP, and its optima are checked on the original data.
# For an instance of your own, write a problem file with `model` and `data`, and list it in `files`.
tasks:
  - id: diet
    kind: model
    model: diet
    points: 10
    problems:
      - bank: [diet]
      - generate: {kind: diet, rows: 3, cols: 3, count: 1}
      - generate: {kind: diet, rows: 3, cols: 4, count: 3}
        hidden: true
  - id: time-planning
    kind: model
    model: time-planning
    points: 10
    problems:
      - generate: {kind: time-planning, rows: 3, cols: 3, count: 2}
      - generate: {kind: time-planning, rows: 5, cols: 4, count: 3}
        hidden: true
  - id: line-fit
    kind: model
    model: line-fit
    points: 15
    problems:
      - bank: [line-fit]
      # Two rows and a column per point, and a column per coefficient.
      - generate: {kind: line-fit, rows: 8, cols: 6, count: 2}
      - generate: {kind: line-fit, rows: 10, cols: 8, count: 2}
        hidden: true
  - id: classifier
    kind: model
    model: separable-classifier
    points: 15
    problems:
      - bank: [separable-classifier, feature-map]
      - generate: {kind: separable-classifier, count: 3}
        hidden: true
  - id: hinge
    kind: model
    model: hinge-classifier
    points: 15
    problems:
      - bank: [hinge-classifier]
      - generate: {kind: hinge-classifier, rows: 7, cols: 9, count: 3}
        hidden: true
  - id: flow-lp
    kind: model
    model: max-flow
    points: 15
    problems:
      # The second has an edge back to the source.
      - bank: [max-flow, max-flow-with-return]
      - generate: {kind: max-flow, count: 3}
        hidden: true
  - id: max-flow
    kind: max-flow
    points: 20
    problems:
      - bank: [max-flow, max-flow-with-return]
      - generate: {kind: max-flow, count: 2}
      # A column per edge, and a row per edge and per inner node.
      - generate: {kind: max-flow, rows: 22, cols: 16, count: 6}
        hidden: true
