"""Builds the Debian package."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from bootstrap import ROOT, run
from freeze import BUILD, DIST, VERSION, freeze, publish_checksum

_FOLDER = BUILD / "deb"
_DESKTOP_ENTRY = """\
[Desktop Entry]
Type=Application
Name=BridgeRater
GenericName=Bridge load rating
Comment=Load rating of corroded steel girders
Exec=/opt/bridgerater/bridgeraterw %f
Icon=bridgerater
Categories=Science;Engineering;
MimeType=application/x-bridgerater;
StartupWMClass=BridgeRater
"""
_FILE_TYPE = """\
<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-bridgerater">
    <comment>BridgeRater project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="bridgerater"/>
    <glob pattern="*.bridge"/>
  </mime-type>
</mime-info>
"""
# Their triggers register the menu entry, the file type and the icon.
_DESKTOP_PACKAGES = ["desktop-file-utils", "hicolor-icon-theme", "shared-mime-info"]


def output_of(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}{command[0]} ended with status {done.returncode}")
    return done.stdout


def package_path() -> Path:
    return DIST / f"bridgerater_{VERSION}_{output_of('dpkg', '--print-architecture').strip()}.deb"


def dependencies(app: Path) -> list[str]:
    """The packages that own the libraries which the app links to and does not hold."""
    binaries = [path for path in app.rglob("*") if path.is_file() and (".so" in path.name or path.parent == app)]
    needed = set(re.findall(r"NEEDED +(\S+)", output_of("objdump", "-p", *binaries)))
    outside = sorted(needed - {path.name for path in binaries})
    owners = output_of("dpkg-query", "--search", *(f"*/*-linux-gnu/{library}" for library in outside))
    packages = {line.split(":")[0] for line in owners.splitlines() if not line.startswith("diversion")}
    packages = {package for package in packages if not package.endswith(("-cross", "-dev", "-i386"))}
    # Python was linked against this machine's C library.
    c_library = f"libc6 (>= {output_of('getconf', 'GNU_LIBC_VERSION').split()[1]})"
    return [c_library, *sorted(packages - {"libc6"}), *_DESKTOP_PACKAGES]


def pack(app: Path, package: Path, version: str) -> None:
    root = app.parent / "root"
    shutil.rmtree(root, ignore_errors=True)
    os.umask(0o022)
    shutil.copytree(app, root / "opt" / "bridgerater", symlinks=True)
    notices = (app / "_internal" / "bridgerater" / "data" / "THIRD-PARTY-LICENCES.txt").read_text(encoding="utf-8")
    control = {
        "Package": "bridgerater",
        "Version": version,
        "Architecture": output_of("dpkg", "--print-architecture").strip(),
        "Maintainer": "The BridgeRater developers",
        "Section": "science",
        "Priority": "optional",
        "Installed-Size": output_of("du", "-sk", root).split()[0],
        "Depends": ", ".join(dependencies(app)),
        "Description": "load rating of corroded steel bridge girders\n"
        " Draw the corrosion, see the rating along the span, and export a sheet.",
    }
    for name, text in {
        "DEBIAN/control": "".join(f"{key}: {value}\n" for key, value in control.items()),
        "usr/share/applications/bridgerater.desktop": _DESKTOP_ENTRY,
        "usr/share/mime/packages/bridgerater.xml": _FILE_TYPE,
        "usr/share/icons/hicolor/scalable/apps/bridgerater.svg": (ROOT / "resources" / "icon.svg").read_text(),
        "usr/share/doc/bridgerater/copyright": f"{(ROOT / 'LICENSE').read_text()}\n\n{notices}",
    }.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    (root / "usr" / "bin").mkdir()
    (root / "usr" / "bin" / "bridgerater").symlink_to("/opt/bridgerater/bridgerater")
    run("chmod", "-R", "u+w,go=rX", root)
    package.parent.mkdir(parents=True, exist_ok=True)
    run("dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, package)


if __name__ == "__main__":
    pack(freeze(_FOLDER), package_path(), VERSION)
    publish_checksum(package_path())
