"""Making the problems that code is tried on for no mark. This needs a solver."""
