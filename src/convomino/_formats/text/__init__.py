"""Parsers and writers of text. A parser reads one layout, and guesses nothing."""
