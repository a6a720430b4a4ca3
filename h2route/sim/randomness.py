"""One seed, split into independent streams by name."""

import hashlib
import json

import numpy as np


def random_stream(seed: int, *names: str | int) -> np.random.Generator:
    """The stream for one thing and purpose. It is the same whatever other streams exist."""
    digest = hashlib.sha256(json.dumps(names).encode()).digest()
    return np.random.default_rng([int.from_bytes(digest, "big"), seed])
