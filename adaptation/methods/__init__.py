"""The registry. A new method is one module and one line here.

A method is named `[BASE+]ADAPTER[:OPTION,...]`, such as `oam`, `tdnn+knn` or `dtw:Add,IAP`. A base
model's name alone means that model with no learning.
"""

from __future__ import annotations

from dataclasses import dataclass

from adaptation.adapter import Adapter
from adaptation.methods.dtw import PrototypeControl
from adaptation.methods.hyperplane import OptimalHyperplanes
from adaptation.methods.knn import NearestNeighbours
from adaptation.methods.none import NoAdaptation
from adaptation.methods.oam import OutputAdaptation
from adaptation.methods.personal import Personal
from recognizer.base import BaseModel
from recognizer.errors import OwnhandError, check_choice
from recognizer.latin import LatinModel
from recognizer.mlp import Mlp
from recognizer.tdnn import FieldTdnn, Tdnn

DEFAULT_METHOD = "personal"

ADAPTERS: dict[str, type[Adapter]] = {
    "personal": Personal,
    "oam": OutputAdaptation,
    "knn": NearestNeighbours,
    "hyperplane": OptimalHyperplanes,
    "dtw": PrototypeControl,
    "none": NoAdaptation,
}
BASES: dict[str, type[BaseModel]] = {m.name: m for m in (LatinModel, Mlp, Tdnn, FieldTdnn)}


@dataclass(frozen=True)
class Method:
    base: type[BaseModel]
    adapter: type[Adapter]
    options: tuple[str, ...]

    @property
    def title(self) -> str:
        title = " ".join([self.adapter.title, *self.options])
        if self.base is LatinModel:
            return title
        return self.base.title if self.adapter is NoAdaptation else f"{title} on {self.base.name}"


def method_named(name: object) -> Method:
    if not isinstance(name, str):
        raise OwnhandError(f"a method's name must be text, not {name!r}")
    pair, _, listed = name.partition(":")
    base, plus, adapter = (f"{pair}+none" if pair in BASES else pair).rpartition("+")
    check_choice(adapter, ADAPTERS if plus else [*ADAPTERS, *list(BASES)[1:]], "method")
    if plus:
        check_choice(base, BASES, "base model")
    method = Method(
        BASES[base or "latin"], ADAPTERS[adapter], tuple(listed.split(",")) * bool(listed)
    )
    if method.base is not LatinModel and method.adapter.default_base_only:
        raise OwnhandError(f"{adapter} cannot run on {base}: {method.adapter.default_base_only}")
    groups = method.adapter.option_groups
    if method.options and not groups:
        raise OwnhandError(f"{adapter} has no options")
    for option in method.options:
        check_choice(
            option, [option for group in groups for option in group], f"option of {adapter}"
        )
    for group in groups:
        if len(chosen := [option for option in method.options if option in group]) > 1:
            raise OwnhandError(f"{adapter} takes only one of {', '.join(chosen)}")
    return method


# Every base model with every adapter that suits it.
METHODS = {
    name: method_named(name)
    for name in (
        *ADAPTERS,
        *(
            base if kind is NoAdaptation else f"{base}+{adapter}"
            for base in list(BASES)[1:]
            for adapter, kind in ADAPTERS.items()
            if not kind.default_base_only
        ),
    )
}
