"""`python -m countcert_verifier` is `countcert-verify`."""

from .command.main import main

raise SystemExit(main())
