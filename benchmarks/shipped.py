"""Whether the emphasizing scheme, or the guaranteed risk, would improve the shipped network.

It starts from the checkpoint that `ownhand train` leaves in ./checkpoints.
"""

import copy
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.tables import DATA, corpus, put_table
from recognizer.scripts.alphabet import ASCII, field_numbers
from recognizer.writing.sample import Sample

CHECKPOINT = Path("checkpoints/latin.pt")
CYCLES, SUBSET, PACE = 4, 16_000, 0.05
REMOVED = 0, 0.005, 0.02, 0.08


def run() -> None:
    if not CHECKPOINT.exists():
        print(f"Left the shipped network's table as it is: {CHECKPOINT} is missing")
        return
    import torch

    from recognizer.training.latin.batches import LatinBatches
    from recognizer.training.latin.network import LatinNetwork
    from recognizer.training.latin.objective import LatinLoss
    from recognizer.training.latin.statistics import logits_of
    from recognizer.training.latin.teacher import Teacher
    from recognizer.training.latin.train import is_greek
    from recognizer.training.loop import Recipe, fit
    from recognizer.training.published.emphasis import Reservoir, guaranteed_risk, vc_dimension

    def judged(network: LatinNetwork, samples: list[Sample]) -> tuple[np.ndarray, np.ndarray]:
        """Each sample's squared error, and whether it is misread, within its own field."""
        fields = np.array(field_numbers(ASCII))
        truth = np.array([ASCII.index(s.label) for s in samples])
        outside = torch.from_numpy(fields[truth, None] != fields)
        p = (
            logits_of(network, samples)[:, : len(ASCII)]
            .masked_fill(outside, -1e4)
            .softmax(1)
            .numpy()
        )
        return ((p - np.eye(len(ASCII))[truth]) ** 2).sum(axis=1), p.argmax(axis=1) != truth

    def scores(network: LatinNetwork) -> list[str]:
        sets = corpus("unipen-dev"), corpus("digilets-dev")
        return [f"{100 * judged(network, samples)[1].mean():.2f}" for samples in sets]

    files = [*sorted(DATA.glob("ink/*-train.*")), *sorted(DATA.glob("symbols/*-train.*"))]
    everything = [s for f in files for s in corpus(f.name.split(".")[0]) if not is_greek(s.label)]
    weights = torch.load(CHECKPOINT)["network"]
    shipped = LatinNetwork(len(weights["prototypes"]))
    shipped.load_state_dict(weights)
    letters = [s for s in everything if s.label in set(ASCII)]
    others = [s for s in everything if s.label not in set(ASCII)]
    clean = Teacher(CHECKPOINT.parent).plausible(letters)
    rows = [["as shipped", *scores(shipped.eval())]]
    for name, emphasised in ("more training", False), ("more training, with emphasis", True):
        rng, network = np.random.default_rng(0), copy.deepcopy(shipped)
        reservoir = Reservoir(len(clean), SUBSET, rng)
        for cycle in range(CYCLES):
            subset = [clean[i] for i in reservoir.subset]
            curriculum, recipe = (
                LatinBatches(subset + others),
                Recipe(1, cycle, pace=PACE),
            )
            with tempfile.TemporaryDirectory() as folder:
                fit(
                    network,
                    curriculum,
                    LatinLoss(curriculum),
                    recipe,
                    Path(folder, "a"),
                    lambda *_: None,
                )
            reservoir.turn_over(judged(network, subset)[0] if emphasised else rng.random(SUBSET))
        rows.append([name, *scores(network)])
    put_table("shipped", ["error within the field", "`unipen-dev`", "`digilets-dev`"], rows)

    errors, wrong = judged(shipped, letters)
    ranked, p = wrong[(-errors).argsort()], len(letters)
    h = vc_dimension(sum(weights.numel() for weights in shipped.parameters()))
    risks = [
        guaranteed_risk(ranked[(m := round(share * p)) :].mean(), p, m, h) for share in REMOVED
    ]
    header = ["removed", *(f"{share:.1%}" for share in REMOVED)]
    put_table("shipped risk", header, [["guaranteed risk", *(100 * risk for risk in risks)]])
