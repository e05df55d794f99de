"""A stream is cut into blocks, and each block has random bits of its own.

They depend only on the stream's key and the block's index, so any thread or machine can make any
block.
"""

import hashlib
from typing import Any, TypeAlias

import numpy as np
from numpy.random.bit_generator import ISeedSequence
from numpy.typing import NDArray

from convomino._sampling.integers import Rng, generator

Key: TypeAlias = NDArray[np.uint64]


def draw_key(rng: Rng) -> Key:
    """Four random words of 64 bits, which are all that a stream of any length takes from `rng`."""
    source = generator(rng)
    if type(source.bit_generator) is np.random.PCG64:  # the same words, without the overhead
        return source.bit_generator.random_raw(4)
    return source.integers(2**64, size=4, dtype=np.uint64)  # raw words may have only 32 bits


def block_bits(key: Key, index: int) -> np.random.BitGenerator:
    """SFC64, the fastest of NumPy's generators, seeded by a hash of the key and the index.

    A `SeedSequence` would take a tenth as long as a block does. Block 0 takes the key itself.
    """
    if index:
        digest = hashlib.blake2b(b"%b%d" % (key.astype("<u8").tobytes(), index)).digest()
        key = np.frombuffer(digest, "<u8").astype(np.uint64)
    seed: Any = _Unmixed(key)
    return np.random.SFC64(seed)


class _Unmixed(ISeedSequence):
    def __init__(self, key: Key) -> None:
        self.key = key

    def generate_state(self, n_words: int, dtype: Any = np.uint32) -> NDArray[Any]:
        return self.key[:n_words]  # SFC64 asks for three uint64
