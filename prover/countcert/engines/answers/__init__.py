"""What an exact certificate tells beyond its count: each variable's share, and samples."""
