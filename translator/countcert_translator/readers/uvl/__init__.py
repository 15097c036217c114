"""Read UVL, the Universal Variability Language, at its Boolean level (spec 4.2)."""
