"""What every verdict rests on. It knows the rules only by the table in `loader`."""
