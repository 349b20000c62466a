"""The methods by name. A new one is a package here, and one line in `ADAPTERS`.

A method is named `[BASE+]ADAPTER[:OPTION,...]`, such as `oam`, `tdnn+knn` or `dtw:Add,IAP`. A base
model's name alone means that model with its own adapter, if it has one, or else with no learning.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from adaptation.adapter import Adapter
from adaptation.methods.fu.adapter import IncrementalLearning
from adaptation.methods.matic.hyperplane import OptimalHyperplanes
from adaptation.methods.matic.knn import NearestNeighbours
from adaptation.methods.none import NoAdaptation
from adaptation.methods.personal.chinese import PersonalChinese
from adaptation.methods.personal.latin import Personal
from adaptation.methods.platt.adapter import OutputAdaptation
from adaptation.methods.vuori.adapter import PrototypeControl
from recognizer.errors import OwnhandError, check_choice
from recognizer.models.base import BaseModel
from recognizer.models.chinese import ChineseModel
from recognizer.models.japanese import JapaneseModel
from recognizer.models.latin import LatinModel
from recognizer.models.latin_base import LatinBase
from recognizer.models.latin_image import LatinImageModel
from recognizer.published.mlp import Mlp
from recognizer.published.rbf.model import Rbf
from recognizer.published.spdnn.model import ChineseSpdnn, Spdnn
from recognizer.published.tdnn import FieldTdnn, Tdnn
from recognizer.scripts.registry import DEFAULT_SCRIPT, SCRIPTS
from recognizer.scripts.script import Script

DEFAULT_METHOD = "personal"

Model = type[BaseModel]
PEN_NETWORKS: tuple[type[LatinBase], ...] = LatinModel, Mlp, Tdnn, FieldTdnn
_EVERY: list[Model] = [model for script in SCRIPTS.values() for model in script.models.values()]

# For each name, the base models that it runs on, and as what.
ADAPTERS: dict[str, dict[Model, type[Adapter]]] = {
    "personal": {
        LatinModel: Personal,
        LatinImageModel: Personal,
        ChineseModel: PersonalChinese,
        JapaneseModel: PersonalChinese,
    },
    "oam": dict.fromkeys(_EVERY, OutputAdaptation),
    "knn": dict.fromkeys(PEN_NETWORKS, NearestNeighbours),
    "hyperplane": dict.fromkeys(PEN_NETWORKS, OptimalHyperplanes),
    "dtw": {LatinModel: PrototypeControl},
    "spdnn": dict.fromkeys((Spdnn, ChineseSpdnn), IncrementalLearning),
    "none": dict.fromkeys(_EVERY, NoAdaptation),
}


@dataclass(frozen=True)
class Method:
    """A method's name, parsed: its base model, its adapter and the adapter's options."""

    base: Model
    adapter: type[Adapter]
    options: tuple[str, ...]

    @property
    def title(self) -> str:
        if self.adapter is NoAdaptation and self.base.paper:
            return self.base.title
        title = ": ".join(filter(None, [self.adapter.title, ", ".join(self.options)]))
        own_base = not self.base.paper or self.base.title == self.adapter.title
        return title if own_base else f"{title}, on {self.base.name}"

    @property
    def paper(self) -> str:
        """The paper that it is listed under."""
        return self.adapter.paper if self.adapter.learns else self.base.paper or self.adapter.paper

    @property
    def summary(self) -> str:
        """A line that says what it is."""
        if self.options:
            return " ".join(self.adapter.option_summaries.get(x, "") for x in self.options)
        if self.base.paper and not self.adapter.learns:
            return "The paper's own network. It does not learn, and stores nothing."
        if self.base.paper and self.base.title != self.adapter.title:
            return f"The same learning, on the {self.base.title.lower()}."
        return self.adapter.summary


def _check_options(name: str, adapter: type[Adapter], options: tuple[str, ...]) -> None:
    groups = adapter.option_groups
    if options and not groups:
        raise OwnhandError(f"{name} has no options")
    for option in options:
        check_choice(option, [option for group in groups for option in group], f"option of {name}")
    for group in groups:
        if len(chosen := [option for option in options if option in group]) > 1:
            raise OwnhandError(f"{name} takes only one of {', '.join(chosen)}")


def method_named(name: object, script: Script = DEFAULT_SCRIPT, pages: bool = False) -> Method:
    if not isinstance(name, str):
        raise OwnhandError(f"a method's name must be text, not {name!r}")
    bases = {n: model for n, model in script.models.items() if model.reads_glyphs or not pages}
    pair, _, listed = name.partition(":")
    if pair in bases:
        pair += f"+{pair if pair in ADAPTERS else 'none'}"
    base, plus, adapter = pair.rpartition("+")
    names = dict.fromkeys([*ADAPTERS, *list(bases)[1:]])
    check_choice(adapter, ADAPTERS if plus else names, "method")
    check_choice(base := base if plus else next(iter(bases)), bases, "base model")
    if (kind := ADAPTERS[adapter].get(bases[base])) is None:
        suited = ", ".join(dict.fromkeys(model.name for model in ADAPTERS[adapter]))
        raise OwnhandError(f"{adapter} cannot run on {base}, only on {suited}")
    options = tuple(listed.split(",")) * bool(listed)
    _check_options(adapter, kind, options)
    return Method(bases[base], kind, options)


def or_default(name: str, script: Script, pages: bool = False) -> str:
    """The method's name if it suits the script and the source; otherwise the default's."""
    with suppress(OwnhandError):
        method_named(name, script, pages)
        return name
    return DEFAULT_METHOD


# Each adapter, each base model, and the pen's other networks with each adapter that suits them.
METHODS = [
    *ADAPTERS,
    *(
        model.name if adapter == "none" else f"{model.name}+{adapter}"
        for model in PEN_NETWORKS[1:]
        for adapter, kinds in ADAPTERS.items()
        if model in kinds
    ),
    Rbf.name,
]
