import json
import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from conftest import EXAMPLES, REPOSITORY


def test_the_code_of_the_manual_runs():
    shutil.copytree(EXAMPLES, "examples")
    pages = [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/*.md"))]
    text = "".join(page.read_text() for page in pages)
    blocks = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    assert any("assert" in block for block in blocks)
    names = {"__name__": "__main__"}
    for block in blocks:
        exec(block, names)


def test_the_schema_accepts_every_scenario_and_marks_mistakes():
    subprocess.run([sys.executable, "-m", "orbitrace", "init"], check=True)
    schema = json.loads(Path("orbitrace.schema.json").read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    paths = [*EXAMPLES.rglob("*.toml"), *REPOSITORY.glob("validation/*/*.toml")]
    for path in [Path("scenario.toml"), *paths]:
        if path.name != "Cargo.toml":
            validator.validate(tomllib.loads(path.read_text()))
    for text in ["orbit.sma = 7e3", "orbit.ecc = '0'", "forces.third_body.bodies = ['Mooon']"]:
        assert not validator.is_valid(tomllib.loads(text))


def test_the_sweep_is_linear_in_cr_times_area_and_is_drawn():
    members = runpy.run_path(str(EXAMPLES / "python/cr_sweep.py"))["members"]
    pushes_m2 = members["cr"] * members["srp_area_m2"]
    assert abs(np.corrcoef(pushes_m2, members["along_track_m"])[0, 1]) > 0.9999
    assert Path("cr-sweep.png").read_bytes().startswith(b"\x89PNG")


def test_scipy_finds_cr():
    found = runpy.run_path(str(EXAMPLES / "python/least_squares.py"))
    assert found["sigma"] < 0.01
    assert found["cr"] == pytest.approx(1.4, abs=3 * found["sigma"])
