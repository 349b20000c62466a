import ast

import pytest

from adaptation import Reader
from recognizer.scripts.languages import LANGUAGES, Language
from recognizer.scripts.registry import SCRIPTS
from tests.corpus import ROOT


def test_a_language_whose_letters_the_model_lacks_is_an_error(monkeypatch):
    monkeypatch.setitem(LANGUAGES, "is", Language("is", "Íslenska", "áðéíóúýþæö"))
    with pytest.raises(ValueError, match=r"cannot read Íslenska: it was not trained on Ð Þ ð þ$"):
        Reader(language="is")


@pytest.mark.parametrize("language", LANGUAGES.values(), ids=LANGUAGES)
def test_each_language_has_its_letters_and_its_dictionary(language):
    learner = Reader(language=language.code).learner
    assert set(language.extra_labels) <= set(learner.base.labels)
    learner.load_dictionary()


@pytest.mark.parametrize("script", SCRIPTS.values(), ids=SCRIPTS)
def test_a_scripts_defaults_are_the_first_of_its_models_that_suit(script):
    models = list(script.models.values())
    assert script.pen_model is models[0]
    assert script.page_model is next(model for model in models if model.reads_glyphs)


def test_no_code_tests_a_script_or_a_language_by_its_name():
    def names_in(node):
        return {n.value for n in ast.walk(node) if isinstance(n, ast.Constant)}

    packages = "app", "adaptation", "profiles", "recognizer"
    found = [
        f"{file}:{node.lineno}"
        for package in packages
        for file in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Compare) and names_in(node) & {*SCRIPTS, *LANGUAGES}
    ]
    assert found == []
