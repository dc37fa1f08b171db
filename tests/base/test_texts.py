import random
import re

import pytest

from cobra_autocat._base.texts import Texts


@pytest.mark.parametrize("seed", range(10))
def test_texts_searched_as_one_answer_as_each_does(seed):
    rng = random.Random(seed)
    texts = ["".join(rng.choices("abBİ😀\n", k=rng.randrange(5))) for _ in range(10 * seed)]
    expected = [bool(re.search("^ba|a😀|bb", text.lower())) for text in texts]
    assert Texts(texts).holding("\nba", "a😀", "bb").tolist() == expected
