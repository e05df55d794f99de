"""Files that hold known shapes or sums, in every layout that is read, dressed as people save them.

Nothing here uses convomino. `compare.py` records which of the files each release reads as they
are meant, so the files must stay as they are: add new ones under a new seed, at the end.
"""

import json
import random
import struct
import zlib
from itertools import chain, pairwise
from typing import NamedTuple

TITLES = [
    *["My shape", "Shape 1", "Figure 2:", "Pentomino", "tee", "ell", "T", "L4", "P2", "Größe"],
    *["rows, columns", "a,b,c", "A B", "Rows", "x = 3, y = 2", "made 2024-01-02", "Table A"],
    *["width, height", "Lab notes, page two", "r, c", "news", "Total", '5" tiles', "Anna's"],
]
REMARKS = [
    *["made by hand", "rows, columns", "rows columns", "rows, cols", "a, b, c", "shape 1", "1"],
    *["one row a line", "top row first", "t, i, j", "rows, columns, values", 'the "best" one'],
    *["see https://example.org/a,b", "1 = filled; 0 = empty", "name, size", "x, y", "V1 V2"],
]
NAMES = ["bar", "tee", "ell", "hook", "Big L", "A", "A'", "B", "P1", "zig", "a;b", "No. 7"]
SEPARATORS = [",", ",", ", ", ";", "\t", " ", "  "]


class File(NamedTuple):
    """`meant` is a list of shapes as rows, bottom first; or for sums, of (rows, columns)."""

    layout: str
    data: bytes
    options: dict
    meant: list


class Dice(random.Random):
    """Only `random()` is promised to stay the same in later versions of Python."""

    def below(self, n):
        return int(self.random() * n)

    def pick(self, *choices):
        return choices[self.below(len(choices))]

    def chance(self, p):
        return self.random() < p

    def shuffled(self, items):
        return sorted(items, key=lambda _: self.random())


def random_shape(dice):
    width, height = (dice.pick(1, 2, 2, 3, 3, 4, 4, 5, 7) for _ in range(2))
    while True:
        rows = [sorted((dice.below(width), dice.below(width))) for _ in range(height)]
        west = min(left for left, _ in rows)
        rows = tuple((left - west, right + 1 - west) for left, right in rows)
        columns = ["".join(map(str, column)) for column in zip(*matrix_of(rows), strict=True)]
        touch = all(a < d and c < b for (a, b), (c, d) in pairwise(rows))
        if touch and not any("0" in column.strip("0") for column in columns):
            return rows


def matrix_of(rows, margin=0):
    width = max(right for _, right in rows)
    blank = [(0, 0)] * margin
    across = range(-margin, width + margin)
    return [[int(a <= x < b) for x in across] for a, b in [*blank, *rows[::-1], *blank]]


def cells_of(dice, rows):
    dx, dy = dice.pick((0, 0), (0, 0), (1, 1), (-2, 5), (100, 10))
    cells = [(x + dx, y + dy) for y, (a, b) in enumerate(rows) for x in range(a, b)]
    return dice.pick(cells, sorted(cells), dice.shuffled(cells))


def word_of(rows):
    def across(start, stop):
        return "E" * (stop - start) + "W" * (start - stop)

    word, x = "", rows[0][0]
    for step, sides in ("N", [a for a, _ in rows]), ("S", [b for _, b in rows[::-1]]):
        for side in sides:
            word, x = word + across(x, side) + step, side
    return word + across(x, rows[0][0])


def sums_of(rows):
    return tuple(b - a for a, b in rows), tuple(map(sum, zip(*matrix_of(rows), strict=True)))


def heading(dice, marks=("#", "#", "//", "%", "!")):
    """Lines that come above the data and mean nothing."""
    lines = [dice.pick(*TITLES)] if dice.chance(0.25) else []
    lines += [f"{dice.pick(*marks)} {dice.pick(*REMARKS)}"] * dice.chance(0.35)
    return dice.shuffled(lines) + [""] * (bool(lines) and dice.chance(0.3))


def saved(dice, lines):
    end = dice.pick("\n", "\n", "\n", "\r\n", "\r\n", "\r", " \n")
    text = end.join(lines) + dice.pick(end, end, end, "", end * 2)
    return text.encode(dice.pick(*["utf-8"] * 7, "utf-8-sig", "utf-16"))


def parted(dice, blocks):
    """Several shapes, with blank lines between them and perhaps a name above each."""
    name = dice.pick("", "", "", "# {n}", "Shape {n}", "# piece {n}", "{name}", "{name}:")
    names = dice.shuffled(["bar", "tee", "ell", "hook", "zed"])
    lines = []
    for n, block in enumerate(blocks, 1):
        lines += [""] * (n > 1) + [name.format(n=n, name=names[n])] * bool(name) + block
    return lines


def size_line(dice, matrix, separator=" "):
    height, width = len(matrix), len(matrix[0])
    forms = f"{height}{separator}{width}", f"{width}{separator}{height}", f"{height}x{width}"
    return [dice.pick(*forms, f"rows: {height}\ncols: {width}")]


def grid(dice, shapes):
    cell, empty = dice.pick("#.", "#.", "# ", "X.", "X ", "O.", "o.", "*-", "10", "1.", "█·", "■□")
    gap = dice.pick("", "", "", "", " ", ",", "\t") if empty != " " else ""
    margin, has_size, indent = int(dice.chance(0.15)), dice.chance(0.1), dice.pick("", "", "", "  ")
    blocks = []
    for rows in shapes:
        matrix = matrix_of(rows, margin if empty != " " else 0)
        lines = [indent + gap.join(cell if v else empty for v in row) for row in matrix]
        blocks.append((size_line(dice, matrix) if has_size else []) + lines)
    return saved(dice, heading(dice) + parted(dice, blocks)), {}


def matrix(dice, shapes):
    separator, margin = dice.pick(*SEPARATORS), int(dice.chance(0.15))
    words = dice.pick(*[("0", "1")] * 5, ("0.0", "1.0"), ("False", "True"), ("0", "255"))
    words = ('"0"', '"1"') if dice.chance(0.05) else words
    frame = dice.pick(*[None] * 6, "size", "names", "pandas", "printed", "R", "numbers", "index")
    blocks = []
    for rows in shapes:
        bits = matrix_of(rows, margin)
        table, count = [[words[v] for v in row] for row in bits], range(len(bits[0]))
        top = size_line(dice, bits, separator) if frame == "size" else []
        if frame in ("pandas", "printed", "index"):
            table = [[str(i), *row] for i, row in enumerate(table)]
        if frame == "R":
            table = [[f'"{i}"', *row] for i, row in enumerate(table, 1)]
            table.insert(0, ['""'] * (separator.strip() != "") + [f'"V{i + 1}"' for i in count])
        elif frame == "names":
            table.insert(0, [f"c{i}" for i in count])
        elif frame in ("pandas", "printed", "numbers"):
            table.insert(
                0, [" " * (frame == "printed")] * (frame != "numbers") + [*map(str, count)]
            )
        gap = "  " if frame == "printed" else separator
        blocks.append(top + [gap.join(row) for row in table])
    options = {"format": "matrix"} if dice.chance(0.1) else {}
    return saved(dice, heading(dice) + parted(dice, blocks)), options


def pairs(dice, shapes):
    separator, has_count = dice.pick(*SEPARATORS), dice.chance(0.1)
    form = dice.pick("{}", "{}", "{}", "{}.0", '"{}"', "{:.3e}")
    meaning = dice.pick(*[None] * 6, "cells", "rows", "outline")
    blocks = []
    for rows in shapes:
        points = cells_of(dice, rows)
        if meaning == "rows":
            points = rows
        elif meaning == "outline":
            points = [(rows[0][0], 0)]
            for step in word_of(rows)[:-1]:
                (x, y), turn = points[-1], "ENWS".index(step)
                points.append((x + (1, 0, -1, 0)[turn], y + (0, 1, 0, -1)[turn]))
        elif dice.chance(0.08):
            points = [*points, points[0]]
        lines = [separator.join(map(form.format, point)) for point in points]
        blocks.append([str(len(lines))] * has_count + lines)
    top = [line for line in heading(dice) if "col" not in line and "c" not in line.split()]
    return saved(dice, top + parted(dice, blocks)), {"format": meaning} if meaning else {}


def records_of(dice, shapes):
    """The names of some columns, and a row for each cell."""
    upward = ["x y", "x y", "x y", "X Y", "cell_x cell_y", "pos_x pos_y"]
    downward = ["col row", "col row", "column row", "c r", "cols rows", "col_no row_no"]
    axes = dice.pick(*upward, *downward)
    key = dice.pick("shape", "piece", "name", "label", "id", "group", "piece_id")
    labels = dice.pick(dice.shuffled(NAMES), range(1, 9), ["A", "A'", "A''"])
    extra = dice.pick(*[None] * 6, "colour", "note", "weight", "z", "filled", "group", "object")
    has_key = len(shapes) > 1 or dice.chance(0.2)
    table = []
    for label, rows in zip(labels, shapes, strict=False):
        for x, y in cells_of(dice, rows):
            record = dict(zip(axes.split(), (x, y if axes in upward else 20 - y), strict=True))
            more = {
                "colour": dice.pick("red", "#00ff00"),
                "note": dice.pick("", "", "ok", "moved, twice", 'a 5" tile', "moved from\n2,0"),
                "weight": round(1 + dice.random(), 2),
                "z": 0,
                "filled": 1,
                "group": "set one" if has_key else (x + y) % 2,
                "object": "tile",
            }
            record |= {extra: more[extra]} if extra else {}
            table.append(record | ({key: label} if has_key else {}))
    names = dice.pick(list(table[0]), dice.shuffled(table[0]))
    return names, [[record[name] for name in names] for record in table]


def named_columns(dice, shapes):
    names, table = records_of(dice, shapes)
    separator, quotes_all = dice.pick(*SEPARATORS), dice.chance(0.15)
    index = dice.pick(*[None] * 5, "", "index", "R")
    if index is not None and (index or separator.strip()):
        table = [[i + (index == "R"), *row] for i, row in enumerate(table)]
        names = [index, *names] if index != "R" else names

    def quoted(value):
        text = str(value)
        is_bare = not (quotes_all or set(text) & set(',;"\n ') or not (text or separator.strip()))
        return text if is_bare else '"{}"'.format(text.replace('"', '""'))

    lines = [separator.join(map(quoted, row)) for row in [names, *table]]
    lines[0] = "# " * dice.chance(0.1) + lines[0]
    if dice.chance(0.1):
        lines.insert(1 + dice.below(len(lines)), dice.pick("", "# checked"))
    return saved(dice, heading(dice) + lines), {}


def literal(dice, shapes):
    def letters(rows, empty, cell):
        return [[cell if v else empty for v in row] for row in matrix_of(rows)]

    def with_size(rows):
        return {"width": len(matrix_of(rows)[0]), "height": len(rows)}

    empty = dice.pick(".", " ", "")
    key, form = dice.pick(
        ("cells", lambda rows: cells_of(dice, rows)),
        ("coords", lambda rows: [list(cell) for cell in cells_of(dice, rows)]),
        ("blocks", lambda rows: [{"x": x, "y": y} for x, y in cells_of(dice, rows)]),
        ("matrix", matrix_of),
        ("mask", lambda rows: letters(rows, False, True)),
        ("grid", lambda rows: ["".join(row) for row in letters(rows, ".", "#")]),
        ("grid", lambda rows: letters(rows, empty, "T")),
        ("boundary", word_of),
        ("rows", lambda rows: {"rows": [list(row) for row in rows]}),
        ("rows", lambda rows: with_size(rows) | {"rows": rows, "column_sums": sums_of(rows)[1]}),
        ("data", lambda rows: with_size(rows) | {"data": [*chain(*matrix_of(rows))]}),
    )
    values = [form(rows) for rows in shapes]
    if key not in ("rows", "data") and dice.chance(0.5):
        key = dice.pick(key, key, "shape", "layout")
        extras = [{}, {"name": "T"}, {"color": [255, 0, 0, 255], "size": 2}, {"tags": ["new"]}]
        extras += [{"x": 3, "y": 4}, {"id": 7, "origin": [0, 0]}, {"size": 3, "version": 1}]
        extra = dice.pick(*extras)
        values = [extra | {key: value} for value in values]
    dump = dice.pick(json.dumps, json.dumps, repr, lambda data: json.dumps(data, indent=1))
    names = dice.pick("TLS", "xyz", "ijk", ["original", "turned", "mirror"], ["a1", "a2", "a3"])
    named = dict(zip(names, values, strict=False))
    lines = dice.pick(
        [dump(value) for value in values],
        [dump(values)],
        [dump(named)],
        [dump({"title": "rows and columns of tiles", "pieces": named})],
        [f"shapes = {dump(values)}"],
    )
    return saved(dice, heading(dice) + "\n".join(lines).split("\n")), {}


def json_records(dice, shapes):
    names, table = records_of(dice, shapes)
    records = [dict(zip(names, row, strict=True)) for row in table]
    columns = dict(zip(names, zip(*table, strict=True), strict=True))
    whole = dice.pick([records], records, [columns], [{"columns": names, "data": table}])
    return saved(dice, [json.dumps(value) for value in whole]), {}


def words(dice, shapes):
    alphabet, gap = dice.pick("NESW", "NESW", "nesw", "URDL", "1032"), dice.pick("", "", " ", ",")
    lines = []
    for rows in shapes:
        word = word_of(rows).translate(str.maketrans("NESW", alphabet))
        start = dice.below(len(word))
        place = "3 4 " * (alphabet == "1032" and not gap and dice.chance(0.5))
        lines.append(place + gap.join(word[start:] + word[:start]) + "  # ok" * dice.chance(0.1))
    return saved(dice, heading(dice) + lines), {}


def npy(dice, shapes):
    matrices = [matrix_of(rows, int(dice.chance(0.3))) for rows in shapes]
    height, width = max(map(len, matrices)), max(len(bits[0]) for bits in matrices)
    kind, code, cell = dice.pick(
        ("|b1", "?", 1), ("|u1", "B", 255), ("<i8", "q", 1), ("<f2", "e", 1)
    )
    is_low = dice.chance(0.5)
    values = []
    for bits in matrices:
        blank = [[]] * (height - len(bits))
        for row in blank + bits if is_low else bits + blank:
            values += [cell * v for v in row] + [0] * (width - len(row))
    shape = (len(shapes), height, width)[len(shapes) == 1 and dice.chance(0.7) :]
    header = f"{{'descr': '{kind}', 'fortran_order': False, 'shape': {shape}}}".ljust(117) + "\n"
    body = struct.pack(f"<{len(values)}{code}", *values)
    return b"\x93NUMPY\x01\x00v\x00" + header.encode() + body, {}


def pbm(dice, shapes):
    data, is_binary, end = b"", dice.chance(0.5), dice.pick("\n", "\n", "\r\n")
    for rows in shapes:
        bits = matrix_of(rows, dice.pick(0, 0, 1))
        lines = ["P4" if is_binary else "P1", *["# rows, columns"] * dice.chance(0.3)]
        data += end.join([*lines, f"{len(bits[0])} {len(bits)}", ""]).encode()
        for row in bits:
            digits = "".join(map(str, row))
            packed = int(digits.ljust(-(-len(row) // 8) * 8, "0"), 2).to_bytes(-(-len(row) // 8))
            data += packed if is_binary else (" ".join(digits) + end).encode()
    return data, {}


def png_of(pixels, bits=8, chunks=()):
    """Pixels are tuples of 1 to 4 channels. Deflate stores them, so that every zlib agrees."""
    kind = (0, 4, 2, 6)[len(pixels[0][0]) - 1]
    raw = b"".join(b"\0" + b"".join(v.to_bytes(bits // 8) for p in r for v in p) for r in pixels)
    stored = b"x\x01\x01" + struct.pack("<HH", len(raw), len(raw) ^ 0xFFFF) + raw
    head = b"IHDR" + struct.pack(">IIBBBBB", len(pixels[0]), len(pixels), bits, kind, 0, 0, 0)
    parts = head, *chunks, b"IDAT" + stored + zlib.adler32(raw).to_bytes(4), b"IEND"
    framed = ((len(part) - 4).to_bytes(4) + part + zlib.crc32(part).to_bytes(4) for part in parts)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def png(dice, shapes):
    del shapes[1:]
    white, black = (255, 255, 255), (0, 0, 0)
    empty, inks, bits = dice.pick(
        *[((255,), [(0,)], 8), (white, [black], 8)] * 2,
        ((230,), [(40,), (35,), (44,)], 8),
        ((200,), [(0,), (120,)], 8),
        ((0,), [(255,)], 8),
        ((0,), [(1,)], 16),
        ((65535,), [(900,)], 16),
        (white, [(0, 0, 200)], 8),
        (white, [black, (160, 0, 0)], 8),
        ((255, 250, 205), [(0, 90, 0)], 8),
        ((255, 255, 0), [black], 8),
        ((0, 0, 0, 0), [(0, 0, 0, 255)], 8),
        ((0, 0), [(255, 255)], 8),
        ((65535,) * 3, [(0, 0, 30000)], 16),
    )
    size, margin = dice.pick(1, 1, 1, 4), dice.pick(0, 1, 1, 2)
    squares = [[dice.pick(*inks) if v else empty for v in r] for r in matrix_of(shapes[0], margin)]
    if margin == 2 and empty == white and dice.chance(0.5):  # a pale panel behind the shape
        for row in squares[1:-1]:
            row[1:-1] = [(255, 255, 170) if pixel == white else pixel for pixel in row[1:-1]]
    pixels = [[pixel for pixel in row for _ in range(size)] for row in squares for _ in range(size)]
    return png_of(pixels, bits), {"cell_size": size} if size > 1 else {}


def sums_in_lines(dice, shapes):
    del shapes[1:]
    upward, columns = ([*map(str, sums)] for sums in sums_of(shapes[0]))
    rows, gap = upward[::-1], dice.pick(*SEPARATORS)
    height, width = len(rows), len(columns)
    row_name, column_name = dice.pick(
        ("rows", "columns"), ("Rows", "Cols"), ("row_sums", "column_sums"), ("row sums", "col sums")
    )
    both = dice.shuffled([(row_name, rows), (column_name, columns)])
    title = [f'title "{dice.pick(*TITLES[:-2], "Squares, rows, columns")}"'] * dice.chance(0.5)
    table = [[both[0][0].replace(" ", "_"), both[1][0].replace(" ", "_")]]
    table += [["".join(sums[i : i + 1]) for _, sums in both] for i in range(max(height, width))]
    sections = [line for name, sums in both for line in ["", name.lower(), *sums]]
    lines = dice.pick(
        [gap.join(rows), gap.join(columns)],
        [f"[{', '.join(sums)}]" for sums in (rows, columns)],
        [f"{name}: {gap.join(sums)}" for name, sums in both],
        [line for name, sums in both for line in (f"# {name}", gap.join(sums))],
        [f"{gap.join(sums)}  # {name}" for name, sums in both],
        [(gap.strip(" ") or ",").join(row) for row in table],
        [*title, f"width {width}", f"height {height}", *sections],
        [*title, f"columns {width}", f"rows {height}", *sections],
        [
            f"width {width}",
            f"height {height}",
            f"rows {height}",
            *rows,
            f"columns {width}",
            *columns,
        ],
        [str(height), str(width), *rows, "", *columns],
        [f"{width} {height}", *rows, *columns],
        [f"{height} {width}", *rows, "#", *columns],
    )
    return saved(dice, heading(dice) + lines), {}


def sums_in_json(dice, shapes):
    keys = dice.pick(
        "rows cols", "rows columns", "rowClues colClues", "row_sums column_sums"
    ).split()
    clue = dice.pick(
        int, int, lambda n: [n], lambda n: [n], str, lambda n: [0, n], lambda n: [n, 0]
    )
    records = []
    for rows, columns in map(sums_of, shapes):
        sums = rows if keys[0] == "row_sums" else rows[::-1], columns
        record = {key: [*map(clue, axis)] for key, axis in zip(keys, sums, strict=True)}
        records.append(dice.pick({}, {"name": "boat"}) | record)
    whole = dice.pick(records, [records], [{"puzzles": records}])
    text = "\n".join(json.dumps(value, indent=dice.pick(None, None, 1)) for value in whole)
    return saved(dice, text.split("\n")), {}


LAYOUTS = {
    grid: 800,
    matrix: 1000,
    pairs: 500,
    named_columns: 700,
    literal: 650,
    json_records: 200,
    words: 200,
    npy: 100,
    pbm: 100,
    png: 250,
    sums_in_lines: 450,
    sums_in_json: 100,
}


def files(layout, seed=0):
    dice = Dice(f"{layout.__name__} {seed}")
    for _ in range(LAYOUTS[layout]):
        shapes = [random_shape(dice) for _ in range(dice.pick(1, 1, 1, 2, 3))]
        data, options = layout(dice, shapes)  # which drops the shapes that it has no room for
        holds_sums = layout.__name__.startswith("sums")
        yield File(
            layout.__name__, data, options, [*map(sums_of, shapes)] if holds_sums else shapes
        )
