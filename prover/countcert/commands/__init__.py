"""Arguments and the terminal: all that `countcert` reads from a user, and prints."""
