"""How much memory a result may take, and the checks that refuse work before it starts.

GMP ends the process when it cannot allocate, so asking first is the only protection.
"""

import contextlib
import functools
import os
import sys
from collections.abc import Iterator
from itertools import accumulate

from convomino._errors import LimitError
from convomino._integers import brief

# Requests below this are not worth asking the operating system about.
_SMALL_BYTES = 2**24


def check_memory(size: int, what: str, cure: str) -> None:
    """Refuse `what` if its `size` in bytes is more than this process may have."""
    if size > _SMALL_BYTES and size > (limit := memory_limit()):
        raise LimitError(
            f"{what} would take {_bytes(size)}, past the limit of {_bytes(limit)} "
            f"of memory that this process can have; {cure}"
        )


def listable_count(count: int | None, member_bytes: int, cure: str) -> int:
    """`count`, if a list of so many members fits in memory. None is too many to be counted."""
    if count is None:
        raise LimitError(f"a list of all members is past the limit of any memory; {cure}")
    check_memory(count * member_bytes, "a list of all members", cure)
    return count


def memory_limit() -> int:
    """The bytes that one result may take: three quarters of the memory within reach."""
    reach = _installed_memory()
    if sys.platform != "win32":
        import resource

        for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
            cap, _ = resource.getrlimit(kind)
            if cap != resource.RLIM_INFINITY:
                reach = min(reach, cap)
    return reach * 3 // 4


@functools.cache
def _installed_memory() -> int:
    """Physical memory, or the share of it that a container or a job has."""
    if sys.platform == "win32":
        return _windows_memory()
    size = 2**36  # where the system does not say, the allocation itself will
    with contextlib.suppress(AttributeError, OSError, ValueError):
        size = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return min([size, *_cgroup_limits()])


def _cgroup_limits(root: str = "") -> Iterator[int]:
    """The limits of this process's control group, and of each group above it, in both versions."""
    files = {"": "{}/memory.max", "memory": "/memory{}/memory.limit_in_bytes"}
    lines = ["0::/", "0:memory:/"]  # a container may see its own group as the root
    with contextlib.suppress(OSError, ValueError), open(f"{root}/proc/self/cgroup") as file:
        lines += file.read().splitlines()
    for line in lines:
        controllers, _, path = line.partition(":")[2].partition(":")
        for kind in files.keys() & controllers.split(","):
            for group in accumulate(path.split("/"), "{}/{}".format):
                name = f"{root}/sys/fs/cgroup{files[kind].format(group)}"
                with contextlib.suppress(OSError, ValueError), open(name) as file:
                    yield int(file.read())


def _windows_memory() -> int:
    """Physical memory, the second of the eight 64-bit fields of a MEMORYSTATUSEX."""
    import ctypes

    status = (ctypes.c_uint64 * 8)(64)  # it starts with its own size in bytes
    if not ctypes.windll.kernel32.GlobalMemoryStatusEx(status):  # type: ignore[attr-defined]
        raise ctypes.WinError()  # type: ignore[attr-defined]
    return int(status[1])


def _bytes(size: int) -> str:
    return f"{size / 10**9:.1f} GB" if size < 10**15 else f"{brief(size)} bytes"
