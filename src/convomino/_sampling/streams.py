"""The blocks of a stream, one after another or all in one batch."""

from collections.abc import Generator, Iterator
from threading import Event

from convomino._sampling.sampler import OutOfRows, Sampler, Shelf
from convomino._sampling.seeds import Key
from convomino._sampling.tasks import on_threads
from convomino._shapes import Batch


def stream(sampler: Sampler, key: Key, n: int, threads: int) -> Generator[Batch, None, None]:
    def make(index: int, stop: Event | None) -> Batch:
        return sampler.block(key, index, n, stop)[0].to_batch()

    blocks = sampler.blocks(n)
    return on_threads(make, range(blocks), min(threads, blocks))


def sample(sampler: Sampler, key: Key, n: int, threads: int) -> Batch:
    try:
        return _stock(sampler.shelf(n), sampler, key, threads)
    except OutOfRows:  # the same key gives the same shapes again
        return _stock(sampler.shelf(n, worst_case=True), sampler, key, 1)


def _stock(shelf: Shelf, sampler: Sampler, key: Key, threads: int) -> Batch:
    def fill(run: range, stop: Event | None) -> None:
        for index in run:
            if not (stop and stop.is_set()):
                sampler.fill(key, index, shelf, index * sampler.block_size, stop)

    n = len(shelf.offsets) - 1
    blocks = sampler.blocks(n)
    # Where heights vary, a block's place is known only when those before it are made, so threads
    # make their blocks aside. Those must stay a small part of the whole.
    threads = min(threads, blocks if sampler.height else blocks // 8)
    if sampler.height or threads <= 1:
        for _ in on_threads(fill, _runs(blocks, threads), threads):
            pass
    else:
        for index, batch in enumerate(stream(sampler, key, n, threads)):
            _copy(batch, shelf, index * sampler.block_size)
    return shelf.to_batch()


def _runs(blocks: int, threads: int) -> Iterator[range]:
    """Runs of blocks, shorter towards the end so that the threads finish together.

    Threads that fill neighbouring blocks meet on huge pages, and the system clears those twice.
    """
    start = 0
    while start < blocks:
        length = 1 + min((blocks - start) // (2 * max(threads, 1)), 15)
        yield range(start, start + length)
        start += length


def _copy(batch: Batch, shelf: Shelf, first: int) -> None:
    start = shelf.offsets[first]
    end = start + batch.offsets[-1]
    if end > len(shelf.left):
        raise OutOfRows
    shelf.left[start:end], shelf.right[start:end] = batch.left, batch.right
    shelf.offsets[first : first + len(batch) + 1] = start + batch.offsets
