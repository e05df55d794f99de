"""A scene as SVG. It has no ids and no style sheet, so that many can share a web page."""

from html import escape

from convomino.draw._scene import Dots, Lines, Mark, Points, Region, Scene, Text, number


def to_svg(scene: Scene) -> str:
    width, height = number(scene.width), number(scene.height)
    elements = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" stroke-linecap="round" stroke-linejoin="round" '
        'font-family="Helvetica, Arial, sans-serif" text-anchor="middle">'
    ]
    if scene.background is not None:
        elements.append(f'<rect width="{width}" height="{height}" fill="#{scene.background.hex}"/>')
    return "\n".join([*elements, *map(_element, scene.marks), "</svg>\n"])


def _element(mark: Mark) -> str:
    color = f'"#{mark.color.hex}"'
    match mark:
        case Region():
            return f'<path fill={color} d="{_path(mark.corners)}Z"/>'
        case Lines():
            pen = f'fill="none" stroke={color} stroke-width="{number(mark.thickness)}"'
            return f'<path {pen} d="{"".join(map(_path, mark.strokes))}"/>'
        case Dots():
            circles = "".join(
                f'<circle cx="{number(x)}" cy="{number(y)}" r="{number(mark.radius)}"/>'
                for x, y in mark.centres.tolist()
            )
            return f"<g fill={color}>{circles}</g>"
        case Text():
            # As ASCII, it survives being saved in any encoding.
            text = escape(mark.text).encode("ascii", "xmlcharrefreplace").decode()
            place = f'x="{number(mark.x)}" y="{number(mark.y)}"'
            return f'<text {place} font-size="{number(mark.size)}" fill={color}>{text}</text>'


def _path(points: Points) -> str:
    commands: list[str] = []
    last_x = last_y = ""
    for x, y in ((number(x), number(y)) for x, y in points.tolist()):
        if not commands:
            commands.append(f"M{x} {y}")
        else:
            commands.append(f"V{y}" if x == last_x else f"H{x}" if y == last_y else f"L{x} {y}")
        last_x, last_y = x, y
    return "".join(commands)
