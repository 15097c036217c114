"""How numbers, names, tables and commands are shown to people."""
