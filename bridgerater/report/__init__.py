"""Figures, the rating sheet and the workbook. Formats records; computes nothing."""
