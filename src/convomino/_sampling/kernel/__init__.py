"""The compiled samplers. One source is built twice, and both builds give the same shapes."""

import contextlib
import os

from convomino._sampling.kernel.portable import Kernel, has_avx2, measure

if has_avx2() and not os.environ.get("CONVOMINO_PORTABLE"):
    with contextlib.suppress(ModuleNotFoundError):  # a compiler may lack the flags for it
        from convomino._sampling.kernel.avx2 import Kernel, measure

__all__ = ["Kernel", "measure"]
