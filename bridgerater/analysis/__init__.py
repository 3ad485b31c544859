"""The embedded analysis: no Qt, no plots, no user files. Units are kip, ft, in and ksi."""
