"""The registry of methods. A new method is one module and one line here."""

from adaptation.adapter import Adapter
from adaptation.methods.none import NoAdaptation
from adaptation.methods.oam import OutputAdaptation
from adaptation.methods.personal import Personal

DEFAULT_METHOD = "personal"

METHODS: dict[str, type[Adapter]] = {
    "personal": Personal,
    "oam": OutputAdaptation,
    "none": NoAdaptation,
}
