"""Speed and memory, beside pycba in the same run. Set a display to time a real window."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 7


def first_rating_ms():
    import bridgerater
    from tests.support import example, segments

    project = example(span_ft=100, shape="W44X335", segments=segments((0, 10, 2), (36, 56, 3), (90, 100, 2)))
    start = time.perf_counter()
    bridgerater.rate(project)
    return 1000 * (time.perf_counter() - start)


def pycba_envelope_ms():
    import numpy as np
    import pycba

    beam = pycba.BeamAnalysis([100.0], 1e6, [-1, 0, -1, 0])  # 101 stations by default
    bridge = pycba.BridgeAnalysis(beam, pycba.Vehicle(np.array([14.0, 14.0]), np.array([8.0, 32.0, 32.0])))
    start = time.perf_counter()
    bridge.run_vehicle(0.5)
    return 1000 * (time.perf_counter() - start)


def shown_window():
    from PySide6.QtTest import QTest

    import bridgerater.__main__  # noqa: F401  what a real start imports
    from bridgerater.gui import application

    qt = application.create_application()
    window = application.create_window()
    window.resize(1366, 730)
    window.show()
    QTest.qWaitForWindowExposed(window)
    qt.processEvents()
    return window


def window_up_at():
    shown_window()
    return time.time()


def drag_times_ms(changes, start, path):
    """From each mouse move until every widget has repainted."""
    from PySide6.QtWidgets import QApplication

    from tests.gui.driver import ALT, Driver
    from tests.support import example

    app = Driver(shown_window())
    app.document.start(example(**changes), None)
    app.press(start)
    times_ms = []
    for at in path:
        before, began = app.document.result, time.perf_counter()
        app.move(at, ALT)
        QApplication.processEvents()
        times_ms.append(1000 * (time.perf_counter() - began))
        assert app.document.result is not before
    return {
        "median": statistics.median(times_ms),
        "p95": statistics.quantiles(times_ms, n=20)[-1],
        "peak_mb": peak_mb(),
    }


def peak_mb():
    status = Path("/proc/self/status")
    return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1000 if status.exists() else float("nan")


def segment_drag():
    return drag_times_ms({}, 23, [22 - step / 8 for step in range(120)] + [8 + step / 4 for step in range(120)])


def calibrated_point_drag():
    from tests.support import measured

    changes = {"condition_factor": "calibrated", **measured((0, 30), (12.5, 50), (25, 20), (50, 30))}
    return drag_times_ms(changes, (25, 20), [(26 + step / 6, 20 + step / 5) for step in range(120)])


def in_new_process(job):
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"BRIDGERATER_HOME": home}
        command = [sys.executable, "-m", "tests.benchmarks.speed", job.__name__]
        return json.loads(subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout)


def window_up_s():
    began = time.time()
    return in_new_process(window_up_at) - began


def main():
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        print("No display: the window is painted off screen.")
    ours, peer = (
        statistics.median(in_new_process(job) for _ in range(RUNS)) for job in (first_rating_ms, pycba_envelope_ms)
    )
    print(
        f"First rating, 100 ft: {ours:.1f} ms; pycba's HS20 envelope: {peer:.0f} ms; {peer / ours:.1f} times (target "
        "10)"
    )
    print(f"Window up: {statistics.median(window_up_s() for _ in range(RUNS)):.2f} s (target 2)")
    for job in (segment_drag, calibrated_point_drag):
        print(
            "{}: median {median:.1f} ms (target 16), 95% {p95:.1f} ms; peak {peak_mb:.0f} MB (target 300)".format(
                job.__name__, **in_new_process(job)
            )
        )


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(json.dumps(globals()[sys.argv[1]]()), flush=True)
        os._exit(0)  # without the question about unsaved work
    main()
