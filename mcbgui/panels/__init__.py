"""The side panels and the bars of the window."""
