"""`python -m countcert` is `countcert`."""

from .cli import main

main()
