"""Random numbers for kernels. The state is an array, so a seed gives one plan whatever else is running."""

import numpy as np

from solvers.compiled import inline


def seeded(*seeds: int) -> np.ndarray:
    return np.random.SeedSequence(seeds).generate_state(1, np.uint64)


@inline
def uniform(seed: np.ndarray) -> float:
    """From 0 up to, but not including, 1: the high bits of Knuth's 64-bit linear congruence."""
    seed[0] = seed[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(seed[0] >> np.uint64(11)) * 2.0**-53


@inline
def below(seed: np.ndarray, count: int) -> int:
    return int(uniform(seed) * count)
