"""Every word a person reads: one catalogue per language, and the typesetting of its maths."""

from carlier.messages.catalogue import LANGUAGES, Message, Words, say, together
from carlier.messages.rich import Rich, Span, html, join, literal, maths, plain

__all__ = [
    "LANGUAGES",
    "Message",
    "Rich",
    "Span",
    "Words",
    "html",
    "join",
    "literal",
    "maths",
    "plain",
    "say",
    "together",
]
