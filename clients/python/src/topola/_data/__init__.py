"""The kinds of object that stand for a network. Each knows how to upload itself, and how to rebuild a result."""
