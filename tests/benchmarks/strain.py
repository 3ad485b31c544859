"""A long raw record, beside numpy reading the same file whole."""

import tempfile
import time
from pathlib import Path

import numpy as np

from tests.benchmarks.harness import in_new_process, peak_mb

HERTZ, PIECE = 20, 500_000


def write_record(path, rows):
    """With stamps, and a crossing every five minutes."""
    random = np.random.default_rng(0)
    with path.open("wb") as file:
        file.write(b"time,strain\n")
        for start in range(0, rows, PIECE):
            index = start + np.arange(PIECE)
            strains = 500 + 80 * np.sin(index / HERTZ / 13_751) + random.normal(0, 1, PIECE)
            strains += (index % (300 * HERTZ) == 1000) * (85 + random.exponential(25, PIECE))
            stamps = (np.datetime64("2024-05-09", "ms") + index * (1000 // HERTZ)).astype("S23")
            hundredths = (100 * strains).astype(int)
            parts = (
                stamps,
                b",",
                (hundredths // 100).astype("S4"),
                b".",
                np.strings.zfill((hundredths % 100).astype("S2"), 2),
                b"\n",
            )
            file.write(sum(parts[1:], start=parts[0]).tobytes().replace(b"\0", b""))


def read(path):
    import bridgerater

    start = time.perf_counter()
    record = bridgerater.read_strains(path, trigger=50)["record"]
    return time.perf_counter() - start, peak_mb(), len(record.peaks)


def read_by_numpy(path):
    start = time.perf_counter()
    np.loadtxt(path, [("time", "M8[ms]"), ("strain", float)], delimiter=",", skiprows=1)
    return time.perf_counter() - start, peak_mb()


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "record.csv"
        for rows in (10_000_000, 100_000_000):
            write_record(path, rows)
            taken_s, megabytes, events = in_new_process(read, str(path))
            assert events == -(-(rows - 1000) // (300 * HERTZ))
            print(f"{rows:,} rows: {taken_s:.1f} s, {megabytes:.0f} MB (targets for 10 million: 30 s, 500 MB)")
            if rows == 10_000_000:
                print("numpy, only parsing them: {:.1f} s, {:.0f} MB".format(*in_new_process(read_by_numpy, str(path))))
