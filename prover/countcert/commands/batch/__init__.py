"""Certify many formulas, on this machine or on a Dask cluster."""

from enum import StrEnum


class Form(StrEnum):
    table = "table"
    jsonl = "jsonl"
    csv = "csv"
