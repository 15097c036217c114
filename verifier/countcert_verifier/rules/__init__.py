"""The rules. Each is loaded only when a certificate, a file or a flag needs it."""
