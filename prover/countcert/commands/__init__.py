"""The commands of `countcert`: their arguments, and everything that they print."""
