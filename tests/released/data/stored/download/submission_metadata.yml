submission_1:
  :submitters:
  - :name: Student 1
    :sid: s01
    :email: s01@example.edu
  :created_at: 2027-03-01 23:05:00.000000000 Z
submission_2:
  :submitters:
  - :name: Student 2
    :sid: s02
    :email: s02@example.edu
  :created_at: 2027-03-04 08:30:00.000000000 Z
submission_3:
  :submitters:
  - :name: Student 3
    :sid: s03
    :email: s03@example.edu
  :created_at: 2027-03-03 10:00:00.000000000 Z
submission_4:
  :submitters:
  - :name: Student 4
    :sid: s04
    :email: s04@example.edu
  :created_at: 2027-03-06 10:00:00.000000000 Z
submission_5:
  :submitters:
  - :name: Student 5
    :sid: s05
    :email: s05@example.edu
  :created_at: 2027-03-10 10:00:00.000000000 Z
