"""Large LPs: a basis guessed in floating point, then solved and corrected exactly."""
