"""A question with its answer, in sentences whose names can be links."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from ..._findings.overview import Overview


class Piece(NamedTuple):
    text: str
    #: The id of the element that it leads to, if it is a link.
    anchor: str = ""


class Sentence(NamedTuple):
    pieces: tuple[Piece, ...]

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)


class Answer(NamedTuple):
    question: str
    sentences: list[Sentence]
    is_list: bool


Answering = Callable[[Overview], Iterable[str | Sentence]]


def sentence(*parts: str | Piece) -> Sentence:
    return Sentence(tuple(Piece(part) if isinstance(part, str) else part for part in parts))


def joined(items: list[list[str | Piece]], separator: str = ", ") -> Iterator[str | Piece]:
    """The items' parts as a sentence lists them: "A, B and C"."""
    for place, item in enumerate(items):
        if place:
            yield separator if place < len(items) - 1 else " and "
        yield from item


def answered(questions: Mapping[str, Answering], found: Overview) -> list[Answer]:
    """The answer to each question. The last is a list of doubts."""
    answers = []
    for place, (question, answering) in enumerate(questions.items(), 1):
        try:
            said = list(dict.fromkeys(answering(found))) or ["Nothing that the checks can see."]
        except Exception as error:  # the other answers are worth having
            said = [f"That could not be worked out ({type(error).__name__}: {error})."]
        sentences = [sentence(each) if isinstance(each, str) else each for each in said]
        answers.append(Answer(question, sentences, place == len(questions) and len(said) > 1))
    return answers
