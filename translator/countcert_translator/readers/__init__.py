"""One reader for each format. Each gives a description, and writes no clause."""
