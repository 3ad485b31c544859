"""Sections and moving loads. Knows no design code."""
