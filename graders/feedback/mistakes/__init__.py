"""Known mistakes as faulty solvers, and which of them an assignment would miss."""
