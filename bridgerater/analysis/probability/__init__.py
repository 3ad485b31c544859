"""Reliability methods. Knows no bridge."""
