"""Short sentences to teach a hand with. Together, each language's hold nearly all its letters."""

from __future__ import annotations

from difflib import SequenceMatcher

from recognizer.scripts.languages import ENGLISH, Language

LEAST_LIKENESS = 0.6  # between a sentence and what its ink reads as
LEAST_LENGTH = 0.8  # of the sentence's

SENTENCES = {
    "en": (
        "We may fix the roof in June.",
        "A quick boy saw six zebras.",
        "Please give Dave my jacket.",
        "I have 25 cups, not 38.",
        "Their old bus left at 9:40.",
        "Can you bring Sam his mug?",
    ),
    "de": (
        "Jörg mag zwölf süße Äpfel.",
        "Wir gehen heute in die Stadt.",
        "Max packt 25 Kekse ein.",
    ),
    "es": ("¿Qué día llega el niño?", "Hoy comí jamón y huevos.", "Félix bebió 25 zumos."),
    "fi": ("Tänään syömme hyvää kalaa.", "Pöydällä on 25 kirjaa.", "Ville juo aamulla kahvia."),
    "fr": ("Où est déjà le garçon?", "Voyez ce beau château.", "Il y a 25 kiwis que je mange."),
    "pt": ("O João não vê a maçã.", "Hoje é quinta, dia 25.", "Luís fez um belo café."),
    "sv": ("Vi går över bron på söndag.", "Jag äter 25 små kex.", "Hur mycket kostar fisken?"),
}


def sentences_in(language: Language) -> tuple[str, ...]:
    return SENTENCES.get(language.code, SENTENCES[ENGLISH.code])


def passes_for_sentence(text: str, sentence: str) -> bool:
    """Whether a reading is near enough to the sentence, all of it, for its ink to be learnt."""
    read, meant = ("".join(each.casefold().split()) for each in (text, sentence))
    likeness = SequenceMatcher(None, read, meant).ratio()
    return likeness >= LEAST_LIKENESS and len(read) >= LEAST_LENGTH * len(meant)
