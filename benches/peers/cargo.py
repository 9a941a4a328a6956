"""Runs cargo in the repository."""

import subprocess

from errors import RunError
from locations import REPOSITORY


def run(*arguments: str) -> str:
    """Returns the standard output. Progress and errors go to the terminal."""
    command = ["cargo", *arguments]
    try:
        finished = subprocess.run(
            command, cwd=REPOSITORY, text=True, stdout=subprocess.PIPE, check=False
        )
    except OSError as error:
        raise RunError(f"could not start cargo: {error}") from error
    if finished.returncode != 0:
        raise RunError(f"`cargo {arguments[0]}` exited with {finished.returncode}")
    return finished.stdout
