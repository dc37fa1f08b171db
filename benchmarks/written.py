"""Lists of equations: the time to read one, as it grows."""

import random

import cobra_autocat as ca

from .figures import report, timed


def _random_list(reactions: int) -> str:
    choose = random.Random(0).choices
    species = [f"X{n}" for n in range(reactions // 3)]
    lines = ("r{}: {} + F -> {} + 2 {}".format(n, *choose(species, k=3)) for n in range(reactions))
    return "\n".join(["Food: F", *lines])


def lists() -> None:
    small, large = (timed(ca.read_reactions, _random_list(size))[0] for size in (10_000, 100_000))
    report(
        "read_reactions of 10,000 reactions, then of 100,000",
        f"{small:.1f} s, then {large:.0f} s: {large / small:.1f}×",
        "about 10×: < 13×",
        large < 13 * small,
    )
