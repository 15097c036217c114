"""Compile a formula to a decision graph."""
