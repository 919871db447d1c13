"""Integer programs: the exact optimum by branch and bound, and rounding of relaxations."""
