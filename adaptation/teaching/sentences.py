"""Short sentences to teach a hand with. Together, each language's hold nearly all its letters."""

from __future__ import annotations

from difflib import SequenceMatcher

from recognizer.scripts.languages import Language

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
    "ca": ("Què vol el noi de l'àvia?", "Març té 31 dies.", "Jo faig pa i bec xocolata."),
    "cs": ("Děti čtou hezkou knížku.", "Já mám 25 červených růží.", "Přijď se psem do školy."),
    "da": ("Vi går på tur ved søen.", "Jeg køber 25 æbler.", "Hun fik en cykel med hjem."),
    "hu": ("Ma szép idő van a hegyen.", "Péter 25 körtét főz.", "Új, hűvös házba lépünk."),
    "it": ("Oggi è già lunedì.", "Perché non vuoi più pizza?", "Qui fanno 25 belle torte."),
    "nb": ("Vi går på tur i høst.", "Jeg lærer 25 nye ord.", "Hun fikk brev med posten."),
    "nl": ("Wij fietsen graag naar zee.", "Ik koop 25 verse broodjes.", "Het café is al dicht."),
    "pl": ("Mój żółw je sałatę.", "Dziś kupię 25 książek.", "Koń chce być na łące."),
    "ro": ("Azi mâncăm în grădină.", "Ana și Vlad au 25 de cărți.", "Joi fac o plimbare."),
    "tr": ("Bugün hava çok güzel.", "Işık 25 dağ köyü gördü.", "İpek sıcak çay içiyor."),
}


def sentences_in(language: Language) -> tuple[str, ...]:
    return tuple(sentence for part in language.parts for sentence in SENTENCES[part.code])


def passes_for_sentence(text: str, sentence: str) -> bool:
    """Whether a reading is near enough to the sentence, all of it, for its ink to be learnt."""
    read, meant = ("".join(each.casefold().split()) for each in (text, sentence))
    likeness = SequenceMatcher(None, read, meant).ratio()
    return likeness >= LEAST_LIKENESS and len(read) >= LEAST_LENGTH * len(meant)
