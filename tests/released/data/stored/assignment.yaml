format: 1
title: Homework 1
seed: 7
late:
  due: 2027-03-01 23:59
  zone: Europe/Berlin
  grace: 15 minutes
  penalty: 10%
  per: day
  cap: 50%
  cutoff: 7 days
tasks:
  - id: simplex
    points: 80
    problems:
      - bank: [dictionaries, diet, negative-budget, open-strip]
      - bank: [dual-sign]
        hidden: true
      - generate: {kind: feasible, rows: 2, cols: 2}
        per_student: true
  - id: flow
    kind: max-flow
    points: 20
    problems:
      - bank: [max-flow]
