"""Shrink a formula by steps that a verifier replays (spec section 12)."""
