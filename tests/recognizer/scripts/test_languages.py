"""Each language's letters, signs and words, alone and with a second one."""

import numpy as np
import pytest

from adaptation import Reader
from adaptation.engine.letter_case import case_repairs
from adaptation.teaching.sentences import sentences_in
from profiles import ProfileStore
from profiles.folder import ProfileFolder
from recognizer import Box, Ink
from recognizer.errors import OwnhandError
from recognizer.language.decoder import Decoder
from recognizer.language.line_decoder import LineDecoder
from recognizer.language.own_words import OwnWords
from recognizer.models.line.tokens import BLANK, NUMBERS, TOKENS, to_tokens
from recognizer.scripts.alphabet import ASCII
from recognizer.scripts.composed_letters import Composer, base_letter
from recognizer.scripts.languages import LANGUAGES, language_named
from recognizer.writing.ink import bounds
from tests.corpus import corpus, hand

WORDS = {
    **{"ca": "això", "cs": "příští", "da": "første", "hu": "először", "it": "città"},
    **{"nb": "spørsmål", "nl": "ideeën", "pl": "książka", "ro": "științe", "tr": "ağaç"},
}
GUIDED = Box(0, 0, 72, 100, (42, 69))


def decoded_in_boxes(code, *boxes):
    """Each box is a string of labels, the first a little likelier than the others."""
    language = language_named(code)
    labels = tuple(ASCII + language.extra_labels)
    rows = np.array([[0.7 ** box.index(c) if c in box else 0 for c in labels] for box in boxes])
    best = Decoder(labels, language).decode(rows, OwnWords()).alternatives[0][0]
    return "".join(labels[i] for i in best)


def decoded_on_the_line(code, text, doubts):
    """For each token that is a key of `doubts`, the network prefers that key's value."""
    frames = np.full((2 * len(tokens := to_tokens(text)), len(TOKENS)), 1e-9, np.float32)
    frames[1::2, NUMBERS[BLANK]] = 1
    for frame, token in zip(frames[::2], tokens, strict=True):
        frame[NUMBERS[token]] = 0.4
        frame[NUMBERS[doubts.get(token, token)]] += 0.6
    decoder = LineDecoder(language_named(code))
    return decoder.decode(decoder.allowed(frames)).alternatives[0][0]


@pytest.mark.parametrize(("code", "word"), WORDS.items())
def test_a_word_in_real_letters_with_composed_accents_is_read_in_boxes(code, word):
    composer, rng = Composer(corpus("unipen-dev")), np.random.default_rng(0)
    reader, texts = Reader(language=code), []
    for inks in map(hand, range(6)):
        bases = [inks[base_letter(c)][0] for c in word]
        composed = (
            ink if c.isascii() else Ink(composer.compose(c, ink.strokes, rng), ink.box)
            for c, ink in zip(word, bases, strict=True)
        )
        texts.append(reader.read_word(composed).text.lower())
    assert texts.count(word) >= 5, texts


@pytest.mark.parametrize(("code", "word"), [*WORDS.items(), ("ca", "pel·lícula")])
def test_the_dictionary_settles_a_doubtful_letter(code, word):
    assert decoded_in_boxes(code, "x" + word[0], *word[1:]) == word
    assert decoded_on_the_line(code, word, {word[0]: "x"}) == word


@pytest.mark.parametrize("code", ["tr", "en+tr"])
@pytest.mark.parametrize("word", ["İstanbul", "Işık", "KIRMIZI", "İYİ", "kırmızı"])
def test_turkish_has_its_own_cases_of_i(code, word):
    twins = {"İ": "Iİ", "I": "İI", "ı": "iı"}
    twins = twins if code == "tr" else {"ı": "iı"}  # beside English, either capital may be meant
    assert decoded_in_boxes(code, *(twins.get(c, c) for c in word)) == word
    assert decoded_on_the_line(code, word, {"ı": "i"}) == word
    assert Reader(language=code).learner.knows_word(word)


def test_an_odd_case_is_repaired_in_turkish():
    repairs = case_repairs("İStanbul", [0] * 8, bool, lambda _: False, LANGUAGES["tr"])
    assert {at: repair.label for at, repair in repairs} == {1: "s"}


@pytest.mark.parametrize("word", ["through", "THINK", "It", "książka", "ağaç"])
def test_two_languages_read_the_words_of_both(word):
    code = "pl+en" if word == "książka" else "en+tr"
    odd = "x" if word[-1].islower() else "X"
    assert decoded_in_boxes(code, *word[:-1], odd + word[-1]) == word
    assert decoded_on_the_line(code, word, {word[-1]: odd}) == word


def test_a_profile_keeps_two_languages():
    ProfileFolder().open("Ada").prefer(language="en+fi")
    learner = ProfileStore().open("Ada").reader().learner
    assert all(map(learner.knows_word, ("through", "pöydällä")))
    assert len(sentences_in(learner.language)) == 9


@pytest.mark.parametrize(("code", "cause"), [("en+xx", "xx"), ("en+fi+sv", "two"), ("en+", "''")])
def test_a_bad_pair_is_named(code, cause):
    with pytest.raises(OwnhandError, match=cause):
        Reader(language=code)


@pytest.mark.parametrize(
    ("code", "sign", "size", "middle"),
    [("de", "„", 14, 71), ("de", "“", 14, 32), ("pl", "”", 14, 32), ("en", "°", 11, 32)]
    + [("fr", sign, 22, 55) for sign in "«»"],
)
def test_a_real_sign_is_read_where_it_stands_on_the_line(code, sign, size, middle):
    reader, texts = Reader(language=code), []
    for sample in (sample for sample in corpus("detexify-symbols-dev") if sample.label == sign):
        low, high = bounds(sample.ink.strokes)
        scale = size / (high - low).max()
        strokes = [(s[:, :2] - (low + high) / 2) * scale + (36, middle) for s in sample.ink.strokes]
        texts.append(reader.read(Ink(strokes, GUIDED)).text)
    assert texts.count(sign) >= 0.8 * len(texts), texts


@pytest.mark.parametrize("language", LANGUAGES.values(), ids=LANGUAGES)
def test_the_sentences_for_teaching_can_be_written_in_the_language(language):
    assert set("".join(sentences_in(language))) <= {" ", *ASCII, *language.extra_labels}
