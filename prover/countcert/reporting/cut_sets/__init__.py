"""A fault tree's minimal cut sets: the prover finds a list, and the translator and the verifier check it."""
