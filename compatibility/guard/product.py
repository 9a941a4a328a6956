"""The command and the Python package, built from a checkout and used as a user would."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

REPOSITORY = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", REPOSITORY / "target")).absolute()
MAX_RUN_S = 600


class RunError(Exception):
    """Something that worked in the release gives no result."""


@dataclass
class Product:
    """What is None is built from this checkout when it is first needed."""

    command: Path | None
    python: Path | None

    def build(self) -> list[str]:
        """Compiles the command and each release's Rust code, and gives the compiler's errors."""
        words = ["cargo", "build", "--keep-going", "--message-format=json"]
        built = subprocess.run(words, cwd=REPOSITORY, stdout=subprocess.PIPE, text=True)
        messages = [json.loads(line) for line in built.stdout.splitlines()]
        executables = [Path(it["executable"]) for it in messages if it.get("executable")]
        self.command = self.command or next((it for it in executables if it.stem == "orbitrace"), None)
        notes = [it["message"] for it in messages if it["reason"] == "compiler-message"]
        errors = [it["rendered"].rstrip() for it in notes if it["level"] == "error"]
        if not self.command or (built.returncode and not errors):
            raise SystemExit("\n".join([*errors, "error: the checkout does not build"]))
        return errors

    def install(self) -> None:
        if not self.python:
            environment = TARGET / "compatibility-venv"
            subprocess.run([REPOSITORY / ".ci/install-package", sys.prefix, environment], check=True)
            self.python = environment / "bin/python"

    def run(self, words: list[str], folder: Path | None = None) -> subprocess.CompletedProcess[str]:
        words = [str(self.command), *words]
        return subprocess.run(words, cwd=folder, capture_output=True, text=True, timeout=MAX_RUN_S)

    def ask_python(self, words: list[str], folder: Path | None = None) -> Any:
        """The answer of probe.py, which runs where the package is installed."""
        words = [str(self.python), "-P", str(Path(__file__).with_name("probe.py")), *words]
        done = subprocess.run(words, cwd=folder, capture_output=True, text=True, timeout=MAX_RUN_S)
        if done.returncode:
            raise RunError(done.stderr.strip())
        return json.loads(done.stdout)
