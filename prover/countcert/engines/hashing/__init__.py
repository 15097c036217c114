"""The search for hashes that isolate and cover: from a formula's structure, or at random."""
