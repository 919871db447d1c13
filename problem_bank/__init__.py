"""Problems: the bank, and the files that problems and answers are kept in."""
