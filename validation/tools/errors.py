"""The failures that the tools report without a traceback."""


class ScenarioError(Exception):
    """The scenario is malformed, or has something that no reference engine knows."""


class UnsupportedError(ScenarioError):
    """The scenario is valid, but this engine has no model for it."""


class RunError(Exception):
    """An engine could not be built, or stopped before the end."""


class OutsideModelError(RunError):
    """The orbit hit the surface, or met a geometry that the exact integrator leaves out."""
