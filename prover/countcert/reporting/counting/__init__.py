"""Get one verified count: run the prover, and have the verifier check its certificate."""
