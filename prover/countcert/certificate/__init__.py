"""What a certificate is: its layout, the pydantic models made from it, and the arithmetic of its claim."""
