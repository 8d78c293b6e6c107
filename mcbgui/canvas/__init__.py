"""The drawing area: the viewport, the tools, and one small class for each gesture."""
