import pytest

from recognizer.language.line_decoder import LineDecoder
from recognizer.language.trigrams import trigrams
from recognizer.models.line.tokens import ACUTE, DIAERESIS, UNREAD
from recognizer.scripts.languages import ENGLISH, LANGUAGES
from tests.line_ink import network_output


def decoded(*places, language=ENGLISH, field=None, before="", **options):
    decoder = LineDecoder(language, **options)
    return decoder.decode(decoder.allowed(network_output(*places), field), before)


def text(*places, **options):
    return " ".join(word.alternatives[0][0] for word in decoded(*places, **options).words)


def test_the_dictionary_settles_a_near_miss_unless_it_is_off():
    places = "hou", {"r": 0.7, "s": 0.3}, "e"
    assert (text(*places), text(*places, dictionary=False)) == ("house", "houre")


@pytest.mark.parametrize(
    "clear", ["Zbigniew Qorvat", "$1,299.50", "j.kx7@qmail.org", "XK-4471b", "+44 20 7946", "teh"]
)
def test_what_is_clearly_written_survives_the_dictionary(clear):
    assert text(clear) == clear


def test_the_words_before_help():
    places = "ca", {"r": 0.5, "t": 0.5}
    assert text(*places, before="she drove the") == "car"
    assert text(*places, before="a dog and a") == "cat"
    assert text("a dog and a ", *places) == "a dog and a cat"


def test_the_writers_own_word_is_preferred():
    places = "Mar", {"k": 0.5, "h": 0.5}, "et"
    assert (text(*places), text(*places, own_words={"Marhet": 2e-4})) == ("Market", "Marhet")


def test_a_field_allows_only_its_characters():
    places = {"l": 0.9, "1": 0.1}, {"o": 0.9, "0": 0.1}
    assert [text(*places, field=f) for f in ("digits", "upper", "lower")] == ["10", "LO", "lo"]
    with pytest.raises(ValueError, match="unknown field"):
        text("a", field="hex")


def test_each_language_has_its_own_words_and_marks():
    places = "fu", {DIAERESIS: 0.3}, "r"
    assert (text(*places, language=LANGUAGES["de"]), text(*places)) == ("für", "fur")
    assert text("e", {ACUTE: 0.4}, "té", language=LANGUAGES["fr"]) == "été"
    assert text("Straße", language=LANGUAGES["de"]) == "Straße"


@pytest.mark.parametrize("language", LANGUAGES.values(), ids=LANGUAGES)
def test_every_letter_of_a_language_can_be_read(language):
    letters = " ".join(f"a{language.cased_letters}")
    assert text(letters, language=language) == letters


def test_a_doubtful_word_has_its_rivals_and_a_sure_one_is_sure():
    sure, doubtful = decoded("water ", "QX", {"7": 0.5, "4": 0.5}).words
    assert sure.alternatives[0][1] > 0.99
    assert dict(doubtful.alternatives[:2]) == pytest.approx({"QX7": 0.5, "QX4": 0.5}, abs=0.05)


def test_a_doubtful_space_gives_both_readings():
    line = decoded("some", {" ": 0.9}, "one")
    assert {"someone", "some one"} <= set(dict(line.alternatives))


def test_ink_in_which_nothing_is_read_is_not_dropped():
    assert text("the ", *[{}] * 8, " cat") == f"the {UNREAD} cat"
    assert text({}) == UNREAD
    assert text("a", *[{}] * 30) == UNREAD


def test_a_suspected_scribble_keeps_its_readings_as_alternatives():
    (word,) = decoded({"m": 0.4, "w": 0.4, UNREAD: 0.2}, "m").words
    assert word.alternatives[0][0] == UNREAD
    assert "mm" in dict(word.alternatives)


def test_an_address_is_not_a_listed_word():
    listed = LineDecoder(ENGLISH).is_listed
    assert all(map(listed, ["House", "\"don't,", "wainscot"]))
    assert not any(map(listed, ["john@mail.com", "4471", "qorvat", "two words", "!"]))


def test_the_trigrams_back_off():
    model = trigrams(ENGLISH)
    the, united, states, banana = map(model.number, ("the", "united", "states", "banana"))
    assert model.holds(the, united, states)
    assert not model.holds(the, united, banana)
    assert model.log_lift(the, united, states) > 3 > 0 > model.log_lift(the, united, banana)
