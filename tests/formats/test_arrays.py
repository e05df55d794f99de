"""npz and npy, sound and damaged."""

import ast
import io
import itertools
import pickle
import zipfile

import numpy as np
import pytest
from files import BAR, DOT, ELL, HOOK, TEE, outcomes, refusal, shapes, sure, warned, written

import convomino as cm
from convomino._formats.found import as_batch

import oracle

GOOD = {"version": 1, "left": [1, 0, 0], "right": [2, 3, 3], "offsets": [0, 2, 3]}


def npz(save=np.savez, **changes):
    arrays = {name: value for name, value in (GOOD | changes).items() if value is not None}
    save(file := io.BytesIO(), **arrays)
    return file.getvalue()


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def header(shape):
    fields = {"descr": "|b1", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(file := io.BytesIO(), fields)
    return file.getvalue()


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
@pytest.mark.parametrize("dtype", ["i1", "u2", ">i4", "u8"])
def test_an_archive_saved_by_numpy(save, dtype):
    arrays = {name: np.array(values, dtype) for name, values in GOOD.items()}
    assert shapes(npz(save, **arrays, weights=[0.5, 0.5])) == [TEE, BAR]


def test_masks_are_written_as_numpy_would():
    batches = [cm.Convex(area=area).sample(n, rng=1) for area, n in ((3, 5), (200, 3000), (1, 1))]
    everything = cm.Batch(itertools.chain(*batches))
    data = written(iter(batches), "npy")
    assert data == npy(everything.to_array())
    assert shapes(data) == list(everything)
    assert np.load(io.BytesIO(written([], "npy"))).shape == (0, 0, 0)


def test_no_mask_is_written_that_could_not_be_read():
    bar = cm.Polyomino([(0, 10**5)])
    with pytest.raises(cm.LimitError, match="entries in a mask"):
        written([bar, bar.rotate()], "npy")
    with pytest.raises(cm.LimitError, match="rows in a mask"):
        written(cm.Polyomino([(0, 10**6 + 1)]).rotate(), "npy")


def test_an_archive_may_hold_no_shapes():
    assert shapes(written([], "npz")) == []


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"version": 2, "left": None}, "version 2, which is newer"),
        ({"version": 0}, "no version 0"),
        ({"version": [1, 1]}, "one integer"),
        ({"version": None}, "no array named 'version'"),
        ({"right": None}, "no array named 'right'"),
        ({"left": [1, 0]}, "left has 2 rows, but right has 3"),
        ({"left": [1.0, 0.0, 0.0]}, "left must be integers"),
        ({"left": [[1, 0, 0]]}, "one dimension"),
        ({"left": np.array([1, 0, 0], dtype=object)}, "never unpickled"),
        ({"offsets": []}, "start at 0"),
        ({"offsets": [0]}, "end at the 3 rows"),
        ({"offsets": [1, 2, 3]}, "start at 0"),
        ({"offsets": [0, 2]}, "end at the 3 rows"),
        ({"offsets": [0, 2, 10**12]}, "end at the 3 rows"),
        ({"offsets": [0, 2, 2, 3]}, "shape 2 has no rows"),
        ({"offsets": [0, -1, 3]}, "shape 1 has no rows"),
        ({"offsets": [0, 2**63 - 1, 3]}, "limit"),
        ({"right": [2, 3, 2**40]}, "width .* limit"),
        ({"right": [2, 3, 0]}, "shape 2: row 0 is empty"),
        ({"left": [3, 0, 0], "right": [4, 3, 3]}, "shape 1: not connected"),
    ],
)
def test_inconsistent_archives(changes, cause):
    refusal(npz(**changes), cause)


def test_the_quick_check_agrees_with_the_definition():
    pairs = list(itertools.product(range(-1, 4), range(4)))
    narrow = list(itertools.combinations(range(4), 2))
    for rows in [*itertools.product(pairs, repeat=2), *itertools.product(narrow, repeat=4)]:
        left, right = np.array([(0, 3), *rows, (0, 1)], np.int32).T.copy()
        batch = as_batch(left, right, np.array([0, 1, len(rows) + 1, len(rows) + 2]))
        is_sound = all(a < b for a, b in rows) and min(rows)[0] == 0
        assert (batch is not None) == (is_sound and oracle.is_convex(oracle.cells_of(rows))), rows


def test_a_bad_shape_in_an_archive_does_not_hide_the_rest():
    data = npz(left=[0, 0, 2, 0, 1], right=[1, 1, 3, 3, 1], offsets=[0, 1, 3, 4, 5])
    assert [found if isinstance(found, cm.Polyomino) else None for found in outcomes(data)] == [
        DOT,
        None,
        BAR,
        None,
    ]


@pytest.mark.parametrize("data", [written([TEE, ELL], "npz"), npy(TEE.to_array())], ids=len)
def test_every_truncation_is_refused(data):
    for length in range(6, len(data)):
        refusal(data[:length], "cut off")


def test_a_changed_byte_is_refused_or_harmless():
    data = written([TEE, ELL], "npz")
    refused = 0
    for position in range(len(data)):
        changed = bytearray(data)
        changed[position] ^= 1 << position % 8
        try:
            assert shapes(changed) == [TEE, ELL]
        except ValueError:
            refused += 1
    assert refused > len(data) // 2


def test_a_small_archive_may_not_unpack_to_a_huge_one():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("left.npy", header((10**10,)))
        archive.getinfo("left.npy").file_size = 10**10
    refusal(file.getvalue(), "unpacked size .* limit", cm.LimitError)


@pytest.mark.parametrize("dtype", [bool, "u1", ">i8", "f4"])
@pytest.mark.parametrize("order", "CF")
def test_masks(dtype, order):
    assert shapes(npy(np.pad(TEE.to_array(), 2).astype(dtype, order=order))) == [TEE]
    stack = cm.Batch([TEE, ELL, DOT]).to_array().astype(dtype, order=order)
    assert shapes(npy(stack)) == [TEE, ELL, DOT]
    np.savez_compressed(file := io.BytesIO(), masks=stack)
    assert shapes(file.getvalue()) == [TEE, ELL, DOT]


def test_arrays_saved_one_after_another():
    assert shapes(npy(TEE.to_array()) + npy(ELL.to_array())) == [TEE, ELL]


def test_cells_and_rows_on_request():
    refusal(npy(TEE.cells()), 'has 2 in column 1.*format="cells"')
    assert shapes(npy(TEE.cells()), format="cells") == [TEE]
    assert shapes(npy(TEE.rows), format="rows") == [TEE]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (npy([1, 1]), "2 dimensions"),
        (npy(np.ones((0, 3))), "2 dimensions"),
        (npy([[0.5, 1, 1]]), "has 0.5"),
        (npy([[np.nan, 1, 1]]), "has nan"),
        (npy([["#"]]), "must hold numbers"),
        (npy(np.array([[TEE]], dtype=object)), "never unpickled"),
        (pickle.dumps(TEE), "pickle"),
        (header((10**6, 10**6)), "limit"),
        (header((10**15, 2, 2)), "cut off"),
        (header((-1, 2)), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused_arrays(data, cause):
    refusal(data, cause)


@pytest.mark.parametrize("value", [np.uint8(255), np.uint16(65535), 255.0, 3])
def test_a_mask_may_have_any_one_value_for_filled(value):
    assert sure(npy(HOOK.to_array() * value)) == [HOOK]
    assert sure(npy(~HOOK.to_array() * value), invert=True) == [HOOK]
    refusal(npy([[0, 1, 255]]), "has 255 .*split=True")


@pytest.mark.parametrize("channels", [1, 3, 4])
def test_a_last_axis_of_channels(channels):
    assert sure(npy(np.dstack([255 * HOOK.to_array()] * channels))) == [HOOK]


def test_a_last_axis_that_may_be_either():
    bars = [BAR.rotate(), DOT]
    data = written(bars, "npy")
    assert warned(data, 'channels.*format="matrix"') == bars
    assert sure(data, format="matrix") == [cm.Polyomino([(2, 3), (0, 3)])]
    assert sure(data, format="npy") == bars


@pytest.mark.parametrize(
    ("member", "cause"),
    [("xl/workbook.xml", "workbook.*CSV"), ("content.xml", "workbook"), ("a.txt", "unpack")],
)
def test_other_archives_are_named(member, cause):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(member, "###\n")
    refusal(file.getvalue(), cause)


def test_an_archive_of_several_arrays():
    np.savez(file := io.BytesIO(), image=np.ones((2, 2)), mask=np.ones((2, 2)))
    refusal(file.getvalue(), r"\['image', 'mask'\].*numpy.save")


def test_a_chance_failure_of_pythons_parser_is_tried_again(monkeypatch):
    failures, evaluate = [SystemError("recursion depth mismatch")] * 2, ast.literal_eval

    def unsteady(text):
        if failures:
            raise failures.pop()
        return evaluate(text)

    monkeypatch.setattr(ast, "literal_eval", unsteady)
    assert sure(npy(TEE.to_array())) == [TEE]
    assert not failures


def test_an_image_in_one_colour_is_not_taken_for_a_stack_unawares():
    assert len(warned(npy(HOOK.to_array()[..., None] * [1.0, 0, 0]), "in colour")) == 4


@pytest.mark.parametrize("value", [1, 255, 65504])
def test_a_mask_of_small_floats_gives_no_warning(value):
    assert sure(npy(HOOK.to_array() * np.float16(value))) == [HOOK]
    refusal(npy(np.array([[1, 1, np.inf]], np.float16)), "has inf")


def test_a_stack_that_may_be_an_image_names_the_other_reading():
    data = npy(np.array([[[1], [1], [1]], [[1], [0], [0]]], bool))
    assert len(warned(data, 'taken as channels.*format="npy"')) == 1
    assert sure(data, format="npy") == [BAR.rotate(), DOT]
