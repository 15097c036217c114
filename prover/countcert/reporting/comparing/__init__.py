"""Compare two versions of a model. A comparison is made of the parts of two reports."""
