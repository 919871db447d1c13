"""Task kinds on the parts of the simplex method: pivots, bases and vertices."""
