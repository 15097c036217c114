"""The readers of each format. Each returns a description, and writes no clause."""
