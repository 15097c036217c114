"""One audit a kind. Each checks a witness, and returns the bounds that follow for the clauses."""
