"""Arguments, the child process, printing and advice. Nothing here checks a claim."""

__version__ = "1.2.0"
