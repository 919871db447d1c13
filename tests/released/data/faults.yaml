# By template, the edits that make its model solution a faulty one: right text, then wrong text.
# Each task loses some of its points, and none by a timeout.
duality:
  # convert: upper bounds are left out.
  'if upper is not None:': 'if False:'
  # dual: the variable of an equation is not free.
  'signs = {"=": (None, None),': 'signs = {"=": (0, None),'
  # checker: a ray need not improve the objective.
  ' and c @ ray > EPS': ''
ellipsoid:
  # update: in one dimension the matrix shrinks too much.
  'matrix / 4': 'matrix / 8'
  # oracle: the last row is not tried.
  'zip(A, b)': 'zip(A[:-1], b)'
  # search: gives up too soon.
  'math.ceil(2 * n * (n + 1) * math.log(R / r))': '12'
fourier-motzkin:
  # eliminate: the first row is left out.
  'for row, right in zip(A, b)], k)': 'for row, right in zip(A, b)][1:], k)'
  # feasibility: the Farkas vector has the wrong sign.
  "if row[n] < 0:\n            return \"infeasible\", row[n + 1 :]":
    "if row[n] < 0:\n            return \"infeasible\", [-y for y in row[n + 1 :]]"
  # equations: a contradiction is never seen.
  'elif row[n] != 0:': 'elif False:'
interior-point:
  # The dual has the wrong sign.
  '"y": y}': '"y": -y}'
modelling:
  # diet: needs must be met exactly.
  '"relations": ">=", "b": needs': '"relations": "=", "b": needs'
  # time-planning: the first demand is 0.
  '[hours, *least]': '[hours, 0, *least[1:]]'
  # line-fit, classifier, hinge: the last coefficient cannot be negative.
  '[FREE] * width': '[FREE] * (width - 1) + [NONNEGATIVE]'
  # flow-lp: the first edge has no capacity limit.
  '[(0, capacity) for capacity in capacities]': '[(0, None)] + [(0, u) for u in capacities[1:]]'
  # max-flow: the cut is always the source alone.
  'return flow, list(reached)': 'return flow, [source]'
pivoting:
  # pivot: the last improving variable enters.
  'k = min(improving,': 'k = max(improving,'
  # sequence: the first improving variable enters.
  'np.argmax(costs)': 'np.argmax(costs > EPS)'
  # phase-one: the Farkas vector has the wrong sign.
  '"y": -signs *': '"y": signs *'
  # vertex-test: a degenerate vertex is not taken for one.
  'return feasible and': 'return feasible and (x > 1e-7).sum() == len(b) and'
  # to-vertex: the ray has the wrong sign.
  '{"ray": d}': '{"ray": -d}'
relaxations:
  # vertex-cover, independent-set, set-cover, matching: the first row is left out.
  'bounds = [(0, 1)] * len(c)': 'bounds, A = [(0, 1)] * len(c), A[1:]'
  # rounding: a share of exactly 1/f is not taken.
  'share >= 1 / f - 1e-9': 'share > 1 / f + 1e-9'
  # integer: the first whole point of a depth-first search is returned.
  'frontier.sort(key=lambda node: node[0])': 'pass'
seidel:
  # seidel: the dual has the wrong sign.
  'prices = [-y.get(i, 0)': 'prices = [y.get(i, 0)'
  # few-rows: the point is always the origin.
  'return "feasible", answer["x"]': 'return "feasible", [0] * len(A[0])'
simplex:
  # The ray lacks its entering variable, and the value has the wrong sign.
  'ray[column] = 1': 'pass'
  '"value": c @ x': '"value": -c @ x'
written:
  # A wrong dual, and a wrong status.
  'y: (13/11, 6/11, 0)': 'y: (6/11, 13/11, 0)'
  'status: unbounded': 'status: infeasible'
