"""Run the command `countcert-verify` as `python -m countcert_verifier`."""

from .command.main import main

raise SystemExit(main())
