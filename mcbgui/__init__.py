"""The editor and the command line. Programs use the `solver` package; nothing here is public."""

__all__: list[str] = []
