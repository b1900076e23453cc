"""The manual as a site. The README is its front page, and mathematics becomes MathML."""

import re

from docutils import nodes
from latex2mathml.converter import convert

project = html_title = "landen"
extensions = ["myst_parser", "sphinx.ext.autodoc"]
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "docs/tables/*.md", "proofs/README.md"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 2
default_role = "code"
autodoc_member_order = "groupwise"
autodoc_typehints = "none"
smartquotes = False
html_theme = "furo"
html_math_renderer = "mathml"
html_show_copyright = html_copy_source = False
highlight_language = "none"


def add_contents(app, page, source):
    """A page's own links to others give the navigation, so that the Markdown reads well anywhere."""
    if page in ("README", "docs/tables"):
        table = "\n".join(line for line in source[0].splitlines() if line.startswith("| ["))
        links = re.findall(r"^\| \[(.*?)\]\((\S+?\.md)\)", table, re.MULTILINE)
        source[0] += (
            "\n```{toctree}\n:hidden:\n\n"
            + "".join(f"{text.strip('`')} <{link}>\n" for text, link in links)
            + "```\n"
        )


def keep_formulas(app, what, name, value, options, lines):
    """Docstrings are plain text, in which a bar, a star or an underscore is mathematics."""
    for i, line in enumerate(lines):
        if line.startswith(">>>"):
            break
        lines[i] = "".join(
            part if part[:1] == "`" else re.sub(r"[|*_]", r"\\\g<0>", part)
            for part in re.split("(`.*?`)", line)
        )


def skip_fields(app, what, name, value, skip, options):
    """Those of a named tuple have no docstring of their own, and its signature lists them."""
    return True if (value.__doc__ or "").startswith("Alias for field") else None


def renderer(display):
    def visit(translator, node):
        math = convert(node.astext(), display=display)
        translator.body.append(
            f'<div style="overflow: auto hidden; padding: 0.6em 0">{math}</div>'
            if display == "block"
            else math
        )
        raise nodes.SkipNode

    return visit, None


def setup(app):
    app.add_html_math_renderer("mathml", renderer("inline"), renderer("block"))
    app.connect("autodoc-skip-member", skip_fields)
    app.connect("source-read", add_contents)
    app.connect("autodoc-process-docstring", keep_formulas)
