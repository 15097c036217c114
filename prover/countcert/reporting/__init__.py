"""What `countcert report` works out and writes. Start reading at `making.py`. There is no terminal here."""
