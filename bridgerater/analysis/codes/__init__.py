"""One small pure function for each clause of a design code."""
