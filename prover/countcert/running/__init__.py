"""Run one request in its own process under a time limit, and then check, save and report its certificate."""
