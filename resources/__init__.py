"""Icons and example graphs, installed as `mcbgui.resources`."""
