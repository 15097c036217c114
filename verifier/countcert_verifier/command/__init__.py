"""Arguments, the child process, printing and advice. Nothing here checks a claim."""
