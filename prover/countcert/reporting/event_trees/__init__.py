"""The reports on an event tree, and on one of its sequences."""
