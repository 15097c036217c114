"""`python -m countcert_verifier` is `countcert-verify`."""

from .cli import main

raise SystemExit(main())
