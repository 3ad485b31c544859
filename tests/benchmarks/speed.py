"""Runs every benchmark, or those that are named."""

import importlib
import sys

for name in sys.argv[1:] or ("rating", "life", "strain", "design", "inventory"):
    importlib.import_module(f"tests.benchmarks.{name}").main()
