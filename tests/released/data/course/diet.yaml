format: 1
minimize: 9 rice + 8 corn + 7 wheat
subject_to:
  starch: 5 rice + 10 corn + 4 wheat >= 16
  proteins: 2 rice + 5 corn + 3 wheat >= 20
bounds: {corn: [0, 5], wheat: free}
