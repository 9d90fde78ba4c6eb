"""Read what felbench wrote, merge it and rank it."""
