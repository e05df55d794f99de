"""Typesets formulas as MathML while the site is built, so that a browser needs no script.

The converter is that of docutils. Where it departs from TeX, its input or its output is mended.
"""

import re
from xml.etree import ElementTree

from docutils import nodes
from docutils.utils.math import MathError
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx.util import logging

RESPELLINGS = {
    r"^`|`$": "",  # GitHub's other way to write a formula, $`like this`$
    r"\\dots(?=\s*[-+=<>])": r"\\cdots",
    r"\\dots(?![a-z])": r"\\ldots",
    r"\\lt(?![a-z])": "<",
    r"\\gt(?![a-z])": ">",
    r"(?<=\d),(?=\d)": ", ",  # or else (1,0) would hold one number
    r"\{,\}": r"\\text{,}",
    r"\\\\\[[\w.]+\]": r"\\\\",  # extra room between rows
}
TIGHT = set("()[]{}⌊⌋⌈⌉⟨⟩|‖/.\N{PRIME}")
ROWS = {"math", "mrow", "mtd", "msqrt"}


def to_mathml(tex, block):
    unescaped = re.sub(r"\\.", "", tex)
    if unescaped.count("{") != unescaped.count("}"):  # which the converter lets pass
        raise MathError("Unbalanced braces.")
    for pattern, respelling in RESPELLINGS.items():
        tex = re.sub(pattern, respelling, tex)
    mathml = tex2mathml(tex, as_block=block)
    root = ElementTree.fromstring(re.sub(r' xmlns=".*?"|<mo>&ApplyFunction;</mo>', "", mathml))
    for parent in list(root.iter()):
        for child in list(parent):
            mend(child, parent)
    return ElementTree.tostring(root, encoding="unicode", method="html")


def mend(element, parent):
    if element.tag == "mo" and element.text == "'":
        element.text = "\N{PRIME}"
    if element.tag == "mo" and element.text in TIGHT:
        element.attrib = {"lspace": "0", "rspace": "0"} | element.attrib
        encloses = parent.tag == "mrow" and element in (parent[0], parent[-1])
        if not encloses and "minsize" not in element.attrib:  # neither \left, \right nor \big
            element.set("stretchy", "false")
    elif element.tag == "munderover" and element[0].tag != "mo":  # \tilde P_n, with n below P
        base, subscript, accent = element
        accented = ElementTree.Element("mover", accent="true")
        accented.extend([base, accent])
        element.tag, element[:] = "msub", [accented, subscript]
    base = element[0] if element.tag in ("msub", "msup", "msubsup") else element
    if parent.tag in ROWS and base.tag == "mi" and len(base.text) > 1:
        element.set("class", "function")  # such as \log, which style.css sets apart


def typeset(writer, node):
    block = isinstance(node, nodes.math_block)
    try:
        mathml = to_mathml(node.astext().strip(), block)
    except MathError as error:
        logging.getLogger(__name__).error("%s In: %s", error, node.astext(), location=node)
    else:
        tag = "div" if block else "span"
        writer.body.append(f'<{tag} class="math">{mathml}</{tag}>')
    raise nodes.SkipNode


def setup(app):
    app.add_html_math_renderer("mathml", (typeset, None), (typeset, None))
