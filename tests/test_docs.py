import re

from tests.corpus import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("assets/**/*.md")]


def test_the_python_example_runs(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
    exec(example, {})
    assert capsys.readouterr().out.startswith("T ")


def test_every_link_leads_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([^)#]+)", page.read_text())
    ]
    assert len(links) > 20
    assert [link for page, link in links if not (page.parent / link).exists()] == []


def test_every_source_path_in_the_docs_exists():
    named = r"`((?:app|adaptation|profiles|recognizer|tests|scripts)/[\w/.]*)`"
    paths = {path for page in PAGES for path in re.findall(named, page.read_text())}
    assert len(paths) > 10
    assert [path for path in paths if not (ROOT / path).exists()] == []
