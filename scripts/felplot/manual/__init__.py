"""The manual's tables and pictures of results."""
