"""The solvers' own file formats, MPS and CPLEX LP, read and written exactly."""
