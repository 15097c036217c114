"""`python -m countcert_verifier` is `countcert-verify`."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
