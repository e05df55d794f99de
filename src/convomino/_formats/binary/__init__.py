"""Parsers and writers of binary files. A parser reads one layout, and guesses nothing."""
