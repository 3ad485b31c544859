"""What the checks of both installers share."""

import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from bootstrap import ROOT, run
from freeze import BUILD

SCREEN_PACKAGES = ["xvfb", "xauth", "xdotool", "imagemagick"]
SCREENSHOTS = BUILD / "screenshots"
PROJECT_NAME = "Côte Saint-André.bridge"


def expect(is_so: object, claim: str) -> None:
    if not is_so:
        sys.exit(f"FAILED: {claim}")
    print(f"ok  {claim}", flush=True)


def wait_until(condition: Callable[[], object], seconds: float = 90) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True


def windows_titled(pattern: str) -> list[str]:
    found = subprocess.run(
        ["xdotool", "search", "--onlyvisible", "--name", pattern], capture_output=True, text=True, check=False
    )
    return found.stdout.split()


def screenshot(name: str) -> None:
    time.sleep(3)  # for the window to paint
    SCREENSHOTS.mkdir(parents=True, exist_ok=True)
    run("import", "-window", "root", SCREENSHOTS / f"{name}.png")


def copy_project(folder: Path) -> Path:
    """An example, at a path with spaces and accents."""
    path = folder / "Ponts de l'été" / PROJECT_NAME
    path.parent.mkdir(parents=True)
    return Path(shutil.copy(ROOT / "resources" / "examples" / "measured-losses.bridge", path))


def older_app(folder: Path, *programs: str) -> Path:
    """Stands in for an earlier release: it holds a file that an upgrade must remove."""
    app = folder / "BridgeRater"
    shutil.rmtree(app, ignore_errors=True)
    data = app / "_internal" / "bridgerater" / "data"
    data.mkdir(parents=True)
    for path in (app / "_internal" / "obsolete.txt", data / "THIRD-PARTY-LICENCES.txt"):
        path.write_text("from an older version")
    for program in programs:
        shutil.copy("/bin/true", app / program)
    return app
