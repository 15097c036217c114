"""Certify many formulas, on this machine or on a Dask cluster."""
