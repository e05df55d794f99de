"""The public names, signatures and flags are those in interface.txt, and stay for good.

Running this file prints the present ones.
"""

import inspect
from pathlib import Path

import pytest

import convomino as cm
from convomino import draw, lattice
from convomino._sets.derived import Classes
from convomino._sets.weighted import Weighted

from command import program

NAMESPACES = [cm, lattice, draw]
PROTOCOLS = ["array", "bool", "contains", "geo_interface", "getitem", "iter", "len"]


def signature(function):
    full = inspect.signature(function)
    bare = [p.replace(annotation=p.empty) for p in full.parameters.values()]
    return str(inspect.Signature(bare))


def members(cls):
    """Those that we wrote, as against those that come with tuples, sequences or exceptions."""
    ours = [base for base in cls.__mro__ if base.__module__.startswith("convomino")]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    return sorted(name for name in names if name[0] != "_" or name.strip("_") in PROTOCOLS)


def describe(name, value):
    if not inspect.isclass(value):
        yield name + signature(value)
    elif issubclass(value, Exception):
        yield f"{name} is a {value.__base__.__name__}"
    else:
        yield name + ("" if value in (cm.Summary, Classes, Weighted) else signature(value))
        for member in members(value):
            attribute = getattr(value, member, None)
            is_method = inspect.isfunction(attribute) or inspect.ismethod(attribute)
            yield f"{name}.{member}{signature(attribute) if is_method else ''}"


def interface():
    for namespace in NAMESPACES:
        for name in sorted(namespace.__all__):
            yield from describe(f"{namespace.__name__}.{name}", getattr(namespace, name))
    yield from describe("convomino.Statistics.area", cm.Summary)
    yield from describe("convomino.Convex.up_to_symmetry()", Classes)
    yield from describe("convomino.Convex.weighted()", Weighted)
    for name, command in program().commands.items():
        for parameter in command.params:
            default = "" if parameter.default is None else f" = {parameter.default}"
            yield f"$ convomino {name} {' '.join(parameter.opts)}{default}"


def test_the_interface_is_the_recorded_one():
    assert list(interface()) == Path(__file__).with_name("interface.txt").read_text().splitlines()


@pytest.mark.parametrize("namespace", NAMESPACES)
def test_nothing_is_public_by_accident(namespace):
    visible = {name for name in dir(namespace) if not name.startswith("_")}
    assert visible - {"draw", "lattice"} == set(namespace.__all__)


@pytest.mark.parametrize("namespace", NAMESPACES)
def test_everything_public_has_a_docstring(namespace):
    for name in namespace.__all__:
        value = getattr(namespace, name)
        assert value.__doc__, name
        for member in members(value) if inspect.isclass(value) else ():
            if member[0] != "_" and hasattr(value, member):
                assert inspect.getdoc(getattr(value, member)), f"{name}.{member}"


if __name__ == "__main__":
    print(*interface(), sep="\n")
