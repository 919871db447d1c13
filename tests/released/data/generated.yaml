# Each kind has one digest of the problems that all these requests give.
requests:
  - {}
  - {seed: 1, count: 3}
  - {seed: 281474976710655}
  - {seed: 2, sense: min}
  - {seed: 3, sense: max}
kinds:
  feasible: '7000c4f594e3'
  infeasible: '9a8e6f01bd38'
  unbounded: '7ca7b451e4b9'
  degenerate: '893ea6b6238d'
  several-optima: 'de6475fdb67f'
  dependent-rows: '71a1c819e58a'
  one-point: '1cf01e3cfd74'
  both-infeasible: '8aae320469ee'
  ties: '1d86014bd8f5'
  badly-scaled: '9147ddedb801'
  cycling: 'cb195cbadab2'
  klee-minty: '3afa6ad97269'
  diet: '462a3ca90ecc'
  time-planning: '64674ce28a53'
  max-flow: '51697b91943b'
  line-fit: '7600f2d9d391'
  separable-classifier: 'e1afce83b516'
  hinge-classifier: 'bd6a3d4288be'
  independent-set: '77fa86285f54'
  vertex-cover: 'db51bd63506c'
  edge-cover: 'af19c512c324'
  set-cover: '04e04de7a77d'
  bipartite-matching: '2e87855ab41f'
options:
  - kind: feasible
    with: {rows: 3, cols: 3, small: true, origin_feasible: true, rule: bland, pivots: 3}
    digest: 'f3b207567244'
  - kind: degenerate
    with: {rows: 4, cols: 6, count: 10, seed: 1}
    digest: '8e23e02c5237'
  - kind: cycling
    with: {rows: 4, cols: 5, rule: largest-coefficient}
    digest: '24f0e0d313c3'
  - kind: klee-minty
    with: {rows: 5, cols: 5}
    digest: '09761589cb21'
  - kind: max-flow
    with: {cols: 12}
    digest: '200288e8399a'
  - kind: set-cover
    with: {rows: 7}
    digest: '84d30fdd4870'
