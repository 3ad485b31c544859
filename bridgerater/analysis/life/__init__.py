"""Reliability against the years, for I-girders and box girders."""
