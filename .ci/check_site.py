"""Reads the manual's site in Chromium, from its folder and with no network, and lists its faults.

python .ci/check_site.py build/site
"""

import inspect
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import unquote, urlsplit

from playwright.sync_api import TimeoutError, sync_playwright

import convomino

# What a page holds, once its scripts have run.
SURVEY = r"""() => {
  const all = selector => [...document.querySelectorAll(selector)];
  const box = element => element.getBoundingClientRect();
  const article = document.querySelector("article"), prose = article.cloneNode(true);
  prose.querySelectorAll("pre, code").forEach(code => code.remove());
  return {
    ids: all("[id]").map(element => element.id),
    links: all("a[href]").map(link => link.href),
    blank_images: all("img").filter(image => !image.naturalWidth).map(image => image.src),
    tex: prose.textContent.match(/\\[a-zA-Z]+|\$\S*|[_^]\{/g) ?? [],
    stacked: all("mfrac").map(({children: [a, b]}) => box(a).bottom <= box(b).top + 1),
    stretched: all("math[display=block] > .binom").map(
      ({children: [bracket, inside]}) => box(bracket).height > 0.8 * box(inside).height),
    too_wide: box(article).left + article.scrollWidth > innerWidth,
  };
}"""


def faults_of_pages(surveys):
    for url, survey in surveys.items():
        yield from (f"{url}: the image {image} is not shown" for image in survey["blank_images"])
        yield from (f"{url}: TeX is left in the text: {tex}" for tex in survey["tex"])
        if not all(survey["stacked"]):
            yield f"{url}: the parts of a fraction are not stacked"
        if not all(survey["stretched"]):
            yield f"{url}: the brackets of a binomial are too short; is there a math font?"
        if survey["too_wide"]:
            yield f"{url}: the page is wider than a phone"
    if not any(survey["stretched"] for survey in surveys.values()):
        yield "no page has a typeset binomial"


def faults_of_links(surveys, site):
    for url, survey in surveys.items():
        for link in {link for link in survey["links"] if link.startswith("file:")}:
            parts = urlsplit(link)
            path, anchor = Path(unquote(parts.path)), unquote(parts.fragment)
            if not (path.is_file() and path.is_relative_to(site)):
                yield f"{url}: the site has no {link}"
            elif anchor and anchor not in surveys.get(path.as_uri(), {}).get("ids", ()):
                yield f"{url}: there is no anchor {link}"


def faults_of_search(page, site):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto((site / "index.html").as_uri())
    page.get_by_placeholder("Search").fill("tolerance")
    page.keyboard.press("Enter")
    try:
        page.locator("#search-results a[href^='tomography.html']").first.click()
        page.wait_for_url("**/tomography.html*")
        page.locator("article").get_by_text("tolerance").first.wait_for()
    except TimeoutError:
        yield "a search for 'tolerance' does not lead to the page on tomography"


def public_names():
    family = convomino.Convex(width=2, height=2)
    results = type(family.up_to_symmetry()), type(family.weighted(area=2))
    things = {f"convomino.{result.__name__}": result for result in results}
    for module in convomino, convomino.draw, convomino.lattice:
        things |= {f"{module.__name__}.{name}": getattr(module, name) for name in module.__all__}
    for name, thing in things.items():
        yield name
        if inspect.isclass(thing) and not issubclass(thing, Exception | tuple):
            for member, value in inspect.getmembers(thing):
                described = inspect.isroutine(value) or isinstance(value, property)
                if described and member[0] != "_" and value is not getattr(Sequence, member, None):
                    shared = hasattr(thing, "up_to_symmetry") and hasattr(family, member)
                    yield f"convomino.Convex.{member}" if shared else f"{name}.{member}"


def faults_of(site, browser):
    faults, surveys = [], {}
    page = browser.new_page(viewport={"width": 375, "height": 800}, offline=True)
    page.set_default_timeout(20_000)

    def note(fault):
        faults.append(f"{page.url}: {fault}")

    def block(route):
        note(f"asks another host for {route.request.url}")
        route.abort()

    page.route(lambda url: not url.startswith("file:"), block)
    page.on("pageerror", lambda error: note(f"a script fails: {error.message}"))
    page.on("console", lambda m: m.type == "error" and note(f"{m.text} {m.location['url']}"))
    for path in sorted(site.rglob("*.html")):
        page.goto(path.as_uri())
        surveys[path.as_uri()] = page.evaluate(SURVEY)
    faults.extend(faults_of_pages(surveys))
    faults.extend(faults_of_links(surveys, site))
    faults.extend(faults_of_search(page, site))
    missing = set(public_names()) - set(surveys[(site / "reference.html").as_uri()]["ids"])
    faults.extend(f"the reference lacks {name}" for name in sorted(missing))
    print(f"{len(surveys)} pages, {len(faults)} faults")
    return faults


if __name__ == "__main__":
    site = Path(sys.argv[1]).resolve()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        faults = faults_of(site, browser)
    sys.exit("\n".join(faults).replace(f"{site.as_uri()}/", "") or None)
