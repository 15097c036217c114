"""The pydantic models of a certificate, with its limits and the arithmetic of its claim."""
