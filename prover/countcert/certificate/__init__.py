"""What a certificate is: its pydantic models, its plain JSON, and the arithmetic of its claim."""
