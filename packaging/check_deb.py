"""Installs, uses, upgrades and removes the Debian package on this machine. It needs root."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import checks
import deb
from bootstrap import ensure_debian_packages
from checks import expect, wait_until, windows_titled
from deb import output_of
from freeze import BUILD, VERSION
from wine import virtual_screen

_APP = Path("/opt/bridgerater")
_FILE_TYPE = "application/x-bridgerater"


def _install(package: Path) -> None:
    output_of("apt-get", "install", "--yes", "--no-install-recommends", "--reinstall", package)


def _seconds_to_window() -> float:
    began = time.monotonic()
    with subprocess.Popen([_APP / "bridgeraterw"]) as app:
        is_up = wait_until(lambda: windows_titled(" - BridgeRater"))
        seconds = time.monotonic() - began
        app.terminate()
    wait_until(lambda: not windows_titled(" - BridgeRater"))
    return seconds if is_up else float("inf")


def _use(project: Path) -> None:
    expect("xcb platform" in output_of("bridgerater", "--self-check"), "the self-check passes, in a real window")
    output_of("desktop-file-validate", "/usr/share/applications/bridgerater.desktop")
    expect(_FILE_TYPE in output_of("gio", "info", project), "the desktop knows the file type")
    subprocess.run(["gio", "open", project], check=True)
    title = r"Saint-Andr.*\.bridge - BridgeRater"
    expect(wait_until(lambda: windows_titled(title)), "a file at a path with spaces and accents opens by its type")
    checks.screenshot("deb-app")
    output_of("kill", output_of("xdotool", "getwindowpid", windows_titled(title)[0]).strip())
    wait_until(lambda: not windows_titled(title))
    print(f"The window is up in {statistics.median(_seconds_to_window() for _ in range(5)):.2f} s, warm (target 2)")


def main() -> None:
    expect(os.geteuid() == 0, "this runs as root")
    expect(not _APP.exists(), "BridgeRater is not already installed here")
    expect(deb.package_path().exists(), "the package has been built")
    if not ensure_debian_packages([*checks.SCREEN_PACKAGES, "libglib2.0-bin", "procps"]):
        sys.exit(1)
    older = BUILD / "check-deb" / "older.deb"
    deb.pack(checks.older_app(older.parent, "bridgerater"), older, "0.0.1")
    with tempfile.TemporaryDirectory() as folder, virtual_screen():
        os.environ.update(BRIDGERATER_HOME=folder, DEBIAN_FRONTEND="noninteractive", LC_ALL="C.UTF-8")
        project = checks.copy_project(Path(folder))
        try:
            _install(deb.package_path())
            _use(project)
            output_of("dpkg", "--install", older)
            expect((_APP / "_internal" / "obsolete.txt").exists(), "an older version installs")
            for what in ("the older version", "itself"):
                _install(deb.package_path())
                is_upgraded = VERSION in output_of("bridgerater", "--version")
                expect(is_upgraded and not (_APP / "_internal" / "obsolete.txt").exists(), f"it upgrades over {what}")
            expect("Self-check passed" in output_of("bridgerater", "--self-check"), "the self-check still passes")
        finally:
            output_of("dpkg", "--purge", "bridgerater")
        is_gone = not _APP.exists() and not Path("/usr/bin/bridgerater").is_symlink()
        expect(is_gone and _FILE_TYPE not in output_of("gio", "info", project), "removing it leaves nothing of its own")
        expect(
            project.exists() and (Path(folder) / "settings.ini").exists(), "the user's project and settings are kept"
        )
    print(f"Screenshots are in {checks.SCREENSHOTS}")


if __name__ == "__main__":
    main()
