"""Freezes the app into a folder. Run alone, it does so for this system, into the folder given."""

import hashlib
import runpy
import sys
from pathlib import Path

from bootstrap import ROOT as ROOT
from bootstrap import run

VERSION: str = runpy.run_path(str(ROOT / "bridgerater" / "version.py"))["__version__"]
BUILD = ROOT / "build"
DIST = ROOT / "dist"
ASSETS = BUILD / "assets"


def pyinstaller_arguments(folder: Path) -> list[str]:
    """They put the app in `folder`/BridgeRater."""
    spec = ROOT / "packaging" / "bridgerater.spec"
    options = ["--noconfirm", "--log-level", "WARN", "--distpath", str(folder), "--workpath", str(folder / "work")]
    return ["-m", "PyInstaller", *options, str(spec)]


def freeze(folder: Path) -> Path:
    run(sys.executable, *pyinstaller_arguments(folder))
    return folder / "BridgeRater"


def publish_checksum(product: Path) -> None:
    """In the form that `sha256sum --check` reads."""
    digest = hashlib.sha256(product.read_bytes()).hexdigest()
    product.with_name(f"{product.name}.sha256").write_text(f"{digest}  {product.name}\n", newline="\n")
    print(f"Built {product.relative_to(ROOT)}, {product.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    freeze(Path(sys.argv[1]))
