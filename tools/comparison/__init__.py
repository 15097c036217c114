"""Compare the verifier with the checker that is proved in spec/proofs. `make proofs` runs it."""
