"""The drawing of a subnetwork, judged by the shapes that matplotlib and SVG are given."""

import re
import subprocess
import sys
from itertools import combinations
from unittest import mock
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox

import cobra_autocat as ca
from cobra_autocat._base.facade import record_of
from cobra_autocat._views.pictures.svg import SVG_STYLE, subnetwork_svg

from ..building import hypergraph, seeds


def assert_printable(boxes, arrows):
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    for line in (Path(part) for arrow in arrows for part in arrow.to_polygons(closed_only=False)):
        assert not any(line.intersects_bbox(box, filled=False) for box in boxes)


def check_plot(result):
    ax = result.plot()
    boxes = [p.get_window_extent() for p in ax.patches if isinstance(p, FancyBboxPatch)]
    arrows = [p for p in ax.patches if isinstance(p, FancyArrowPatch)]
    assert len(arrows) >= 2 * len(result.reactions)
    assert_printable(boxes, [ax.transData.transform_path(arrow.get_path()) for arrow in arrows])
    for text in (text for text in ax.texts if text.get_zorder() == 4):
        low, high = text.get_window_extent().get_points()
        assert any(box.contains(*low) and box.contains(*high) for box in boxes), text
    plt.close(ax.figure)
    return ax


def points(text):
    return np.array(re.findall(r"-?[\d.]+", text), float).reshape(-1, 2)


def check_svg(result):
    svg = ElementTree.fromstring(subnetwork_svg(record_of(result)))
    view, boxes = Bbox.from_bounds(*points(svg.get("viewBox")).ravel()), []
    for shape in svg:
        if shape.tag == "rect":
            sides = (float(shape.get(key)) for key in ("x", "y", "width", "height"))
            boxes.append(Bbox.from_bounds(*sides))
        elif shape.tag == "text" and "font-weight" not in (rule := css_rule(shape)):
            size = float(re.search(r"font-size:([\d.]+)", rule)[1])
            font = FontProperties(family="DejaVu Sans", size=size)
            width = (
                shape.get("textLength")
                or text_to_path.get_text_width_height_descent(shape.text, font, False)[0]
            )
            assert float(width) < boxes[-1].width - 4
            assert boxes[-1].y0 + 0.8 * size < float(shape.get("y")) < boxes[-1].y1 - 0.2 * size
    curves = [points(path.get("d")) for path in svg.iter("path")]
    heads = [points(head.get("points")) for head in svg.iter("polygon")]
    assert len(curves) == len(heads) >= 2 * len(result.reactions)
    arrows = [Path(c, [Path.MOVETO] + [Path.CURVE3] * (len(c) - 1)) for c in curves]
    assert_printable(boxes, [*arrows, *(Path(head[[0, 1, 2, 0]]) for head in heads)])
    for curve, head in zip(curves, heads, strict=True):
        for end in (curve[0], head[0]):
            assert sum(box.padded(3).contains(*end) for box in boxes) == 1
    assert all(view.contains(*corner) for box in boxes for corner in box.get_points())
    return svg


def css_rule(element):
    return re.search(rf"\.{element.get('class')}{{(.*?)}}", SVG_STYLE)[1]


@pytest.fixture(scope="module")
def cores(ijo1366):
    return ca.autocatalytic_cores(ijo1366, max_size=6)


@pytest.mark.parametrize("start", seeds(1, 12))
def test_no_arrow_crosses_a_box_in_cores(cores, start):
    for number, place in enumerate(np.linspace(start, len(cores) - 12 + start, 30).astype(int)):
        check_svg(cores[int(place)])
        if number % 5 == 0:
            check_plot(cores[int(place)])


@pytest.mark.parametrize("name", ["oregonator", "formose", "textbook", "ijo1366"])
def test_no_arrow_crosses_a_box_in_sweeps(request, name):
    model = ca.load_example(name) if name == "formose" else request.getfixturevalue(name)
    result = model.growth_bound_sweep()
    names = {*result.reactions, *result.species}
    assert names <= {text.get_text() for text in check_plot(result).texts}
    assert names <= set(check_svg(result).itertext())


def tangle(seed):
    """Far from planar, with boxes of all sizes, catalysts and two-way links."""
    random = np.random.default_rng(seed)
    count = random.integers(2, 14)
    arcs = count + random.integers(0, 20)
    S = np.eye(count)[:, np.arange(arcs) % count]
    T = np.roll(S, 1, axis=0) + random.choice([0, 1, 2.5], S.shape, p=[0.8, 0.15, 0.05])
    T[1, 0] += 1
    names = [f"{n}{'W' * random.choice([0, 3, 20, 200])}" for n in range(count + arcs)]
    graph = ca.Hypergraph(S, T, np.ones(arcs), names[:count], names[count:])
    return ca.max_amplification(graph)


@pytest.mark.parametrize("seed", seeds(4, 40))
def test_no_arrow_crosses_a_box_in_tangles(seed):
    check_svg(result := tangle(seed))
    if seed > 2:
        check_plot(result)


@pytest.mark.parametrize(
    "equations", [["A -> 2 A"], ["A -> 2 A", "B -> 2 B"], ["A -> 2 B", "B -> A"]], ids=str
)
def test_the_smallest_drawings(equations):
    result = ca.growth_bound_sweep(hypergraph(*equations))
    check_plot(result)
    assert "2" in check_svg(result).itertext()


def test_a_cycle_runs_clockwise_on_a_circle():
    graph = hypergraph("A -> B", "B -> C", "C -> D + W", "D -> 2 A")
    ax = ca.autocatalytic_cores(graph)[0].plot()
    at = {text.get_text(): text.get_position() for text in ax.texts}
    boxes = [p.get_bbox() for p in ax.patches if isinstance(p, FancyBboxPatch)]
    ring = [
        next(complex(*box.get_points().mean(axis=0)) for box in boxes if box.contains(*at[name]))
        for name in ("A", "R1", "B", "R2", "C", "R3", "D", "R4")
    ]
    assert np.abs(ring) == pytest.approx(abs(ring[0]))
    assert (np.angle(np.roll(ring, -1) / ring) < 0).all()


def test_svg_keeps_names_as_text_and_stands_alone():
    names = ['"><script>x</script>', "&lt;\x00\udc80 葡萄糖"]
    result = ca.growth_bound_sweep(ca.Hypergraph(np.eye(2), [[0, 2], [1, 0]], [1, 1], names, names))
    svg = check_svg(result)
    assert {names[0], r"&lt; \udc80 葡萄糖"} <= set(svg.itertext())
    assert names[0] in svg.get("aria-label") and svg.get("role") == "img"
    assert {shape.tag for shape in svg.iter()} == {"svg", "g", "path", "polygon", "rect", "text"}
    assert not any({"id", "href"} & set(shape.attrib) for shape in svg.iter())
    assert not any("style" in shape.attrib for group in svg for shape in group.iter())


def test_another_process_draws_the_same_without_matplotlib():
    code = (
        "import sys; sys.modules['matplotlib'] = None; import cobra_autocat as ca;"
        "from cobra_autocat._base.facade import record_of;"
        "from cobra_autocat._views.pictures.svg import subnetwork_svg;"
        "svg = subnetwork_svg(record_of(ca.load_example('formose').growth_bound_sweep()));"
        "print(ascii(svg))"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    here = subnetwork_svg(record_of(ca.load_example("formose").growth_bound_sweep()))
    assert run.stdout.splitlines()[-1] == ascii(here)


def test_what_cannot_be_drawn_is_refused():
    ring = hypergraph(*(f"S{n} -> 2 S{(n + 1) % 61}" for n in range(61)))
    for graph, cause in ((ring, "at most 60"), (hypergraph("A -> B"), "no autocatalytic")):
        with pytest.raises(ca.InputError, match=cause):
            subnetwork_svg(record_of(ca.growth_bound_sweep(graph)))


def test_a_drawing_without_control_does_not_compute_it():
    found = record_of(ca.load_example("formose").growth_bound_sweep())
    assert ">control " in subnetwork_svg(found)
    with mock.patch.object(type(found), "control", property(pytest.fail)):
        assert ">control " not in subnetwork_svg(found, with_control=False)
