"""Pictures of polyominoes and lattice paths, as SVG, PNG or TikZ.

>>> from convomino import Polyomino, draw
>>> draw.svg(Polyomino([(0, 2), (0, 1)])).startswith("<svg")
True
"""

from convomino.draw._pictures import png, svg, tikz

__all__ = ["png", "svg", "tikz"]
