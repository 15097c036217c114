"""Weaken a check in a copy of the verifier, and see whether the vectors, the tests or Coq notice."""
