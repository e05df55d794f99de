from convomino._sampling.kernel.portable import Kernel as Kernel
from convomino._sampling.kernel.portable import measure as measure
