"""Read a text table."""

from mcbgui.formats.tables.edges import read

__all__ = ["read"]
