"""Interior-point methods: iterate inside the region, then round to an exact answer."""
