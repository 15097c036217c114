"""What a certificate is: its pydantic models, its limits, and the arithmetic of its claim."""
