"""Write a certificate's obligations as DIMACS and QDIMACS, for solvers other than ours."""

OBLIGATIONS = "obligations.json"  # the index, which also marks a folder as an export
