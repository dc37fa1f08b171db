"""Long names cut to fit."""

import random

from cobra_autocat._views.shortening import shortened


def test_what_tells_names_apart_is_kept():
    names = [f"{'long chain ' * 8}{kind}{' acyl-CoA' * 9}" for kind in ("C16:0", "C18:1")]
    short = shortened([*names, "PGI"], 30)
    assert "C16:0" in short[names[0]] and "C18:1" in short[names[1]]
    assert short["PGI"] == "PGI"


def test_no_two_names_get_one_text():
    draw = random.Random(0)
    for _ in range(300):
        names = {
            "".join(draw.choices("ab \n…", [60, 1, 1, 1, 1], k=draw.choice([3, 19, 20, 21, 200])))
            for _ in range(25)
        }
        texts = set(shortened(sorted(names), 20).values())
        assert len(texts) == len(names) and max(map(len, texts)) <= 20
