"""The failures that are reported in one line."""


class PlotError(Exception):
    """Input that cannot be read, or output that cannot be written."""

    exit_status = 1


class UsageError(PlotError):
    """A wrong command line."""

    exit_status = 2
