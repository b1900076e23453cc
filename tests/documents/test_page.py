"""The page of `--html`, as text and in Chromium."""

import json
import re
import shutil
import subprocess
from html import unescape
from pathlib import Path
from xml.etree import ElementTree

import pytest

from landen.documents.mathml import typeset

HOSTILE = [
    r"\text{<script>document.title = 1</script>}",
    r"\text{</math><img src=x onerror=alert(1)>}",
    r"\text{&#x3C;b&#x3E; &lt;i&gt;}",
    r"\href{javascript:alert(1)}{x}",
    r"\style{background:url(x.png)}{x}",
    r'\color{red" onclick="alert(1)}{x}',
    r'\hspace{1em" onclick="alert(1)}',
    r"\class{formula}{x} \operatorname{<b>}",
    r"\frac{<b>",
]
DOCUMENT = "\n\n".join(
    [
        r"$\int_0^1 \frac{dx}{1+x^2} = \frac{\pi}{4}$",
        r"$\int_0^1 \frac{dx}{1+x^2} = " + " + ".join([r"\frac{\pi}{2}"] * 30) + "$",
        *(rf"$\int_0^1 f(x) dx = x^{{{tex}}}$" for tex in HOSTILE),
    ]
)
# A frame has the width of a phone, which a headless window cannot have.
PROBE = """<iframe src="page.html" style="width: 360px; height: 700px"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document, root = page.documentElement;
  const [above, below] = [...page.querySelector("mfrac").children].map(part => part.getBoundingClientRect());
  document.querySelector("pre").textContent = JSON.stringify({
    sections: [...page.querySelectorAll("section")].map(section => section.id),
    stacked: above.height > 0 && above.bottom <= below.top,
    fits: root.scrollWidth <= root.clientWidth,
    foreign: page.querySelectorAll("script, img, link, [style], [onclick], main [href]").length,
    fetched: frames[0].performance.getEntriesByType("resource").length,
    background: frames[0].getComputedStyle(page.body).backgroundColor,
    text: page.body.textContent,
  });
};
</script>"""


@pytest.mark.parametrize("tex", HOSTILE)
def test_text_stays_text(tex):
    for element in ElementTree.fromstring(typeset(tex)).iter():
        assert element.tag == "code" or element.tag.startswith("m")
        assert not {"href", "style", "class", "onclick"} & set(element.attrib)
        assert not any("(" in value for value in element.attrib.values())


def test_symbols_are_typeset():
    math = ElementTree.fromstring(typeset(r"\int_0^\infty \frac{\pi}{2} < {\rm e}"))
    assert "".join(math.itertext()) == "∫0∞π2<e"
    assert math.find(".//mfrac") is not None


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
@pytest.mark.parametrize(("scheme", "background"), [(1, "rgb(255, 255, 255)"), (0, "rgb(21, 24, 28)")])
def test_in_chromium(write, run, scheme, background):
    run("check", write("<img src=x>.tex", DOCUMENT), "--html", "page.html", status=1)
    command = [
        *["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--allow-file-access-from-files"],
        *["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"],
        f"--user-data-dir={Path('profile').absolute()}",
        f"--blink-settings=preferredColorScheme={scheme}",
        "--dump-dom",
        Path(write("probe.html", PROBE)).absolute().as_uri(),
    ]
    dom = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
    seen = json.loads(unescape(re.search("<pre>(.*?)</pre>", dom, re.DOTALL)[1]))
    text = seen.pop("text")
    assert "<img src=x>.tex:3: refuted" in text
    assert "<script>document.title" in text
    assert seen == {
        "sections": ["refuted", "proved", "skipped"],
        "stacked": True,
        "fits": True,
        "foreign": 0,
        "fetched": 0,
        "background": background,
    }
