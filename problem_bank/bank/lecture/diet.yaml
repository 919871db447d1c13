title: The cheapest diet
tags: [lecture, model, feasible, needs-phase-1, integer-data]
notes: >-
  A minimum over >= rows. The origin is not feasible, so phase 1 is needed, and only the protein
  row has a price.
minimize: 9 rice + 8 corn + 7 wheat
subject_to:
  starch: 5 rice + 10 corn + 4 wheat >= 16
  proteins: 2 rice + 5 corn + 3 wheat >= 20
  vitamins: 3 rice + 7 corn + wheat >= 3
model: diet
data:
  costs: {rice: 9, corn: 8, wheat: 7}
  contents:
    rice: {starch: 5, proteins: 2, vitamins: 3}
    corn: {starch: 10, proteins: 5, vitamins: 7}
    wheat: {starch: 4, proteins: 3, vitamins: 1}
  needs: {starch: 16, proteins: 20, vitamins: 3}
expected:
  status: optimal
  value: 32
  x: [0, 4, 0]
  y: [0, "8/5", 0]
