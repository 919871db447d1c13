"""One case: the request for the worker, its reply, and the mark."""
