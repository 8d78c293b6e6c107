"""The exceptions that callers catch."""


class Cancelled(Exception):
    """The caller asked for the work to stop."""


class NotApplicable(ValueError):
    """The solver cannot take this graph, field or factor. The message names one that can."""


class InvalidBasis(ValueError):
    """The cycles are not a cycle basis of the graph. The message says why."""
