"""The solvers and compilers that the algorithms use. Nothing here knows a run's goal or its caller."""
