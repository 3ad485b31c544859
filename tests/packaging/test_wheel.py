import json
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_the_wheel_rates_and_exports_outside_the_checkout(tmp_path):
    target = tmp_path / "site"
    install = ["install", "--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--target", target, ROOT]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    script = (
        "import bridgerater as b, json; r = b.rate(b.load(b.example_paths()['three-states'])); b.export_pdf(r, "
        "'out.pdf');print(json.dumps([str(b.example_paths()['three-states']), "
        "r.girders[0].governing(check='flexure').rf]))"
    )
    environment = os.environ | {"PYTHONPATH": str(target)}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, check=True
    )
    example_path, rf = json.loads(done.stdout)
    assert Path(example_path).is_relative_to(target)
    assert round(rf, 3) == 1.105
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
