"""The pieces of text that every comparison prints."""

import platform
from pathlib import Path


def verdict(target: str, finding: str, *, met: bool) -> str:
    return f"- {'met' if met else 'MISSED'}: {target} ({finding})"


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def quantity(value: float, unit: str) -> str:
    return f"{figure(value)} {unit}" if value >= 0.1 else f"{figure(1e3 * value)} m{unit}"


def processor() -> str:
    description = Path("/proc/cpuinfo")
    if description.exists():
        for line in description.read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
