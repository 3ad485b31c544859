"""Runs a job in a fresh process, so that no cache flatters it."""

import importlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

RUNS = 15


def peak_mb():
    status = Path("/proc/self/status")
    return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1000 if status.exists() else float("nan")


def in_new_process(job, *arguments):
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"BRIDGERATER_HOME": home}
        command = [
            sys.executable,
            "-m",
            "tests.benchmarks.harness",
            job.__module__,
            job.__name__,
            json.dumps(arguments),
        ]
        return json.loads(subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout)


def _rounds(jobs):
    """The jobs take turns, so that a busy moment weighs on all of them."""
    return [[in_new_process(*job) for job in jobs] for _ in range(RUNS)]


def medians(*jobs):
    return [statistics.median(each) for each in zip(*_rounds(jobs), strict=True)]


def compared(first, *others):
    """Each job's median, and its median ratio to the first within a round: the machine's speed drifts between them."""
    rounds = _rounds((first, *others))
    ratios = [[each / times[0] for each in times] for times in rounds]
    return [list(map(statistics.median, zip(*each, strict=True))) for each in (rounds, ratios)]


if __name__ == "__main__":
    module, name, arguments = sys.argv[1:]
    print(json.dumps(getattr(importlib.import_module(module), name)(*json.loads(arguments))), flush=True)
    os._exit(0)  # without the question about unsaved work
