"""One module for each format. A writer takes `Contents` and gives bytes and notices."""
