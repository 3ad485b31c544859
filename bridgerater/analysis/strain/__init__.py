"""Rating from strains measured under traffic."""
