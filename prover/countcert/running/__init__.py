"""One request in a process of its own: its time limit, its check, its file and its report."""
