"""Exceptions and warnings."""

from __future__ import annotations

import inspect
import re
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._fit import Fit


class OrbitraceError(Exception):
    """The base of every exception of this package."""


class InputError(OrbitraceError, ValueError):
    """A scenario, a file or an argument is at fault. The command would exit with 2."""


class RunError(OrbitraceError, RuntimeError):
    """A run failed, or a file could not be completed. The command would exit with 1."""


class FitError(RunError):
    """A fit failed or has not converged. `fit` holds what there is, such as the residuals."""

    def __init__(self, message: str, fit: Fit) -> None:
        super().__init__(message, fit)
        self.fit = fit

    def __str__(self) -> str:
        return str(self.args[0])


class OrbitraceWarning(UserWarning):
    """Something had to be assumed, or was left out."""


def _reworded(message: str) -> str:
    """With the command's options spelt as the keyword arguments that stand for them."""
    option = r"(?<![^\s'])--([a-z][a-z-]*)"
    return re.sub(option, lambda found: found[1].replace("-", "_"), message)


def failure(is_input: bool, message: str) -> OrbitraceError:
    return (InputError if is_input else RunError)(_reworded(message))


def warn(messages: Iterable[str]) -> None:
    """Gives each warning once, at the line that called this package."""
    for message in dict.fromkeys(messages):
        level, frame = 1, inspect.currentframe()
        while frame and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
            level, frame = level + 1, frame.f_back
        warnings.warn(_reworded(message), OrbitraceWarning, stacklevel=level)
