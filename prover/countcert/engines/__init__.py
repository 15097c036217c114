"""What the algorithms search with. Nothing here knows which factor is asked for, or who asks."""
