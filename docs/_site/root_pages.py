"""Makes pages of the README and the changelog, which lie outside docs/, so that links reach them.

Any other file that a page links to, such as an example, is copied into the site by MyST.
"""

from pathlib import Path

from sphinx.project import Project

PAGES = {"readme": Path("../README.md"), "changelog": Path("../CHANGELOG.md")}


class WithRootPages(Project):
    def discover(self, *patterns):
        super().discover(*patterns)
        self.docnames.update(PAGES)
        return self.docnames

    def doc2path(self, docname, absolute):
        if docname not in PAGES:
            return super().doc2path(docname, absolute)
        return (self.srcdir / PAGES[docname]).resolve() if absolute else PAGES[docname]

    def path2doc(self, filename):
        names = {self.doc2path(name, absolute=True): name for name in PAGES}
        return names.get(Path(filename)) or super().path2doc(filename)


def add_pages(app):
    app.project = app.env.project = WithRootPages(app.srcdir, app.config.source_suffix)


def keep_out_of_the_contents(app, docname, source):
    if docname in PAGES:
        app.env.metadata[docname]["orphan"] = True


def setup(app):
    app.connect("builder-inited", add_pages)
    app.connect("source-read", keep_out_of_the_contents)
