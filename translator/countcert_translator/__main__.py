"""Make `python -m countcert_translator` run `countcert-translate`."""

from .command import main

raise SystemExit(main())
