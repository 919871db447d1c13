title: A network that needs a backward edge
tags: [model, feasible, degenerate, dependent-rows, integer-data]
notes: >-
  The path s, a, b, t is the shortest and the widest, and carries 3. After it, every augmenting path
  goes backwards from b to a. The maximum is 5.
sense: max
c: [1, 0, 0, 1, 0, 0, 0, 0, 0]
A:
  - [1, 0, 0, 0, 0, 0, 0, 0, 0]
  - [0, 1, 0, 0, 0, 0, 0, 0, 0]
  - [0, 0, 1, 0, 0, 0, 0, 0, 0]
  - [0, 0, 0, 1, 0, 0, 0, 0, 0]
  - [0, 0, 0, 0, 1, 0, 0, 0, 0]
  - [0, 0, 0, 0, 0, 1, 0, 0, 0]
  - [0, 0, 0, 0, 0, 0, 1, 0, 0]
  - [0, 0, 0, 0, 0, 0, 0, 1, 0]
  - [0, 0, 0, 0, 0, 0, 0, 0, 1]
  - [1, -1, 0, 0, 0, 0, -1, 0, 0]
  - [0, 1, -1, 0, 0, 1, 0, 0, 0]
  - [0, 0, 0, 1, -1, 0, 0, 0, 0]
  - [0, 0, 0, 0, 1, -1, 0, 0, 0]
  - [0, 0, 0, 0, 0, 0, 1, -1, 0]
  - [0, 0, 0, 0, 0, 0, 0, 1, -1]
relations: ["<=", "<=", "<=", "<=", "<=", "<=", "<=", "<=", "<=", "=", "=", "=", "=", "=", "="]
b: [3, 3, 3, 2, 2, 2, 2, 2, 2, 0, 0, 0, 0, 0, 0]
bounds:
  - [0, null]
  - [0, null]
  - [0, null]
  - [0, null]
  - [0, null]
  - [0, null]
  - [0, null]
  - [0, null]
  - [0, null]
variables: [f_s_a, f_a_b, f_b_t, f_s_c, f_c_d, f_d_b, f_a_e, f_e_f, f_f_t]
row_names:
  - capacity_s_a
  - capacity_a_b
  - capacity_b_t
  - capacity_s_c
  - capacity_c_d
  - capacity_d_b
  - capacity_a_e
  - capacity_e_f
  - capacity_f_t
  - balance_a
  - balance_b
  - balance_c
  - balance_d
  - balance_e
  - balance_f
model: max-flow
data:
  edges:
    - [s, a, 3]
    - [a, b, 3]
    - [b, t, 3]
    - [s, c, 2]
    - [c, d, 2]
    - [d, b, 2]
    - [a, e, 2]
    - [e, f, 2]
    - [f, t, 2]
  source: s
  sink: t
expected:
  status: optimal
  value: 5
  x: [3, 1, 3, 2, 2, 2, 2, 2, 2]
  y: [1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
