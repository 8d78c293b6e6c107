"""One module for each format. A reader takes a `Source` and gives a `RawGraph`."""
