"""The parts of a `sampled` certificate: challenges, cells and tail bounds."""
