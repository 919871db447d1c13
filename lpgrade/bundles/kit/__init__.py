"""The student's kit: the handout, the starter, and a check that runs without lpgrade."""
