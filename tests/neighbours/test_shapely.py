import json

import shapely
from hypothesis import given
from shapely.geometry import shape

import convomino as cm

import oracle
from strategies import polyominoes


def check(p):
    polygon = shape(p)
    assert polygon.geom_type == "Polygon"
    assert polygon.is_valid, shapely.is_valid_reason(polygon)
    assert (polygon.area, polygon.length) == (p.area, p.perimeter)
    assert polygon.bounds == (0, 0, p.width, p.height)
    assert polygon.exterior.is_ccw  # as GeoJSON asks
    strips = [shapely.box(left, y, right, y + 1) for y, (left, right) in enumerate(p.rows)]
    assert polygon.equals(shapely.union_all(strips))


def test_every_small_polygon_is_valid_and_has_our_measures():
    for semiperimeter in range(2, 8):
        for rows in oracle.with_semiperimeter("convex", semiperimeter):
            check(cm.Polyomino(rows))


@given(polyominoes(max_height=60, max_step=1000))
def test_so_are_larger_ones(p):
    check(p)


def test_so_is_the_widest():
    check(cm.Polyomino([(5, 2**31 - 1), (0, 7)]))


@given(polyominoes())
def test_the_interface_is_geojson_with_corners_only(p):
    polygon = shapely.from_geojson(json.dumps(p.__geo_interface__))
    assert polygon == shape(p)
    assert shapely.get_num_coordinates(polygon.simplify(0)) == len(polygon.exterior.coords)
