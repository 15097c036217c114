"""The command and the Python interface. Nothing in this folder decides a verdict.

Each of the two turns the user's options into a `Request`, calls `decide` once, and has
`explain/` put the verdict into words.
"""

__version__ = "1.2.0"
