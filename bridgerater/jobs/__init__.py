"""Long work that joins files to the analysis, for the window, the command line and Python alike."""
