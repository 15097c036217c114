"""UVL, the Universal Variability Language, at its Boolean level (spec section 4.2)."""
