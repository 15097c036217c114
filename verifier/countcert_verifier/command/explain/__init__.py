"""Put a verdict into words. This code runs after `decide`, and cannot change it.

Every run loads `warnings` and `digits`, and either `text` or `members`. The other
modules are loaded only for a verdict that needs them.
"""
