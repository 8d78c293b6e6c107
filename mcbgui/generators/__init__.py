"""Graphs made from a few numbers and a seed. No Qt."""

from mcbgui.generators.families import FAMILIES, Family, Parameter
from mcbgui.generators.recipe import Recipe, Weights

__all__ = ["FAMILIES", "Family", "Parameter", "Recipe", "Weights"]
