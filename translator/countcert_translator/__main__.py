"""`python -m countcert_translator` is `countcert-translate`."""

from .command import main

raise SystemExit(main())
