"""Read the Open-PSA Model Exchange Format (spec sections 3 and 5)."""
