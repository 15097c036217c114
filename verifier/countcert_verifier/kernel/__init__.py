"""What every verdict rests on. It knows nothing of the rules."""
