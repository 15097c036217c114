"""Derive more than the count from an exact certificate: each variable's share of the count, and samples."""
