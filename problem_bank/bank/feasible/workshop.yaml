title: Tables and chairs
tags: [feasible, dependent-rows, integer-data]
notes: >-
  A product mix in which one resource is left over, and so has no price.
maximize: 7 tables + 4 chairs
subject_to:
  wood: 5 tables + 2 chairs <= 40
  labour: 2 tables + 3 chairs <= 27
  varnish: tables + chairs <= 14
expected:
  status: optimal
  value: 62
  x: [6, 5]
  y: ["13/11", "6/11", 0]
