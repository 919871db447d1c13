format: 1
students:
  s02:
    extension: 1 day
    tasks:
      simplex:
        comment: A clear Phase I.
      flow:
        score: 12.5
        reason: The cut was right on paper.
  s03:
    score: 30
    reason: Appeal upheld.
    comment: Run the file before you hand it in.
  s04:
    submitted: 2027-03-02 09:30
dropped:
  simplex:
    open-strip: We had not covered rays.
