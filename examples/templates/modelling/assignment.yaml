title: Modelling with linear programs
seed: 0
# In a `model` task the student builds an LP, which is checked on the original data.
# For an instance of your own, write a problem file with `model` and `data`, and list it in `files`.
tasks:
  - id: diet
    kind: model
    model: diet
    points: 10
    skills:
      - {name: Typical diets, points: 50}
      - {name: Zeros and other units, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [diet]
      - generate: {kind: diet, rows: 3, cols: 3, count: 1}
      - generate: {kind: diet, rows: 3, cols: 4, count: 3}
        hidden: true
      - sweep: {count: 20, rows: 3, cols: 3}
        skill: Zeros and other units
      - sweep: {count: 40, rows: 5, cols: 5}
        skill: Zeros and other units
        hidden: true
  - id: time-planning
    kind: model
    model: time-planning
    points: 10
    skills:
      - {name: Typical plans, points: 30}
      - {name: Negative values and weights, points: 70, scoring: all-or-nothing}
    problems:
      - generate: {kind: time-planning, rows: 3, cols: 3, count: 2}
      - generate: {kind: time-planning, rows: 5, cols: 4, count: 3}
        hidden: true
      - bank: [time-planning-chores]
        skill: Negative values and weights
      - sweep: {count: 20, rows: 3, cols: 3}
        skill: Negative values and weights
      - sweep: {count: 40, rows: 5, cols: 5}
        skill: Negative values and weights
        hidden: true
  - id: line-fit
    kind: model
    model: line-fit
    points: 15
    skills:
      - {name: Typical samples, points: 50}
      - {name: Any signs and sizes, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [line-fit]
      # Two rows and a column per point, and a column per coefficient.
      - generate: {kind: line-fit, rows: 8, cols: 6, count: 2}
      - generate: {kind: line-fit, rows: 10, cols: 8, count: 2}
        hidden: true
      - bank: [repeated-samples]
        skill: Any signs and sizes
        hidden: true
      - sweep: {count: 15, rows: 3, cols: 3}
        skill: Any signs and sizes
      - sweep: {count: 25, rows: 4, cols: 5}
        skill: Any signs and sizes
        hidden: true
  - id: classifier
    kind: model
    model: separable-classifier
    points: 15
    skills:
      - {name: Typical samples, points: 50}
      - {name: Any signs and sizes, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [separable-classifier, feature-map]
      - generate: {kind: separable-classifier, count: 3}
        hidden: true
      - bank: [close-points]
        skill: Any signs and sizes
        hidden: true
      - sweep: {count: 15, rows: 3, cols: 3}
        skill: Any signs and sizes
      - sweep: {count: 25, rows: 5, cols: 5}
        skill: Any signs and sizes
        hidden: true
  - id: hinge
    kind: model
    model: hinge-classifier
    points: 15
    skills:
      - {name: Typical samples, points: 50}
      - {name: Any signs and sizes, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [hinge-classifier]
      - generate: {kind: hinge-classifier, rows: 7, cols: 9, count: 3}
        hidden: true
      - bank: [close-points-hinge]
        skill: Any signs and sizes
        hidden: true
      - sweep: {count: 15, rows: 3, cols: 3}
        skill: Any signs and sizes
      - sweep: {count: 25, rows: 5, cols: 5}
        skill: Any signs and sizes
        hidden: true
  - id: flow-lp
    kind: model
    model: max-flow
    points: 15
    skills:
      - {name: Typical networks, points: 35}
      - {name: Edges in any direction, points: 65, scoring: all-or-nothing}
    problems:
      # The second has an edge back to the source.
      - bank: [max-flow, max-flow-with-return]
      - generate: {kind: max-flow, count: 3}
        hidden: true
      - bank: [max-flow-round-trip, max-flow-past-the-sink]
        skill: Edges in any direction
      - sweep: {count: 20, rows: 3, cols: 3}
        skill: Edges in any direction
      - sweep: {count: 40, rows: 4, cols: 4}
        skill: Edges in any direction
        hidden: true
  - id: max-flow
    kind: max-flow
    points: 20
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Typical networks, points: 50}
      - {name: Backward and parallel edges, points: 50, scoring: all-or-nothing}
    problems:
      - bank: [max-flow, max-flow-with-return]
      - generate: {kind: max-flow, count: 2}
      # A column per edge, and a row per edge and per inner node.
      - generate: {kind: max-flow, rows: 22, cols: 16, count: 6}
        hidden: true
      - bank: [max-flow-reroute, max-flow-round-trip]
        skill: Backward and parallel edges
      - sweep: {count: 50}
        skill: Backward and parallel edges
      - sweep: {count: 80, rows: 5, cols: 5}
        skill: Backward and parallel edges
        hidden: true
