"""Positions for graphs that have none. No Qt."""

from mcbgui.layout.placing import place

__all__ = ["place"]
