"""The report on a feature model."""
