"""What the frozen programs run."""

import multiprocessing
import os
import sys
from pathlib import Path

# A frozen matplotlib lists its fonts anew at every start; the figures need only the ones it ships with.
os.environ["MPL_IGNORE_SYSTEM_FONTS"] = "1"
# Programs that we start, such as a PDF viewer, must not load our copies of libraries.
os.environ.pop("LD_LIBRARY_PATH", None)
if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
    os.environ["LD_LIBRARY_PATH"] = original
for stream in ("stdout", "stderr"):
    if getattr(sys, stream) is None:  # a windowed program on Windows has neither
        setattr(sys, stream, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115

multiprocessing.freeze_support()  # a worker of the inventory stops here

from bridgerater.__main__ import main  # noqa: E402

sys.exit(main())
