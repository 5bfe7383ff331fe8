"""Every word a person reads: one catalogue per language, and the typesetting of its maths."""

from carlier.messages.catalogue import LANGUAGES, Message, Words, language_of, say, together
from carlier.messages.rich import Rich, Span, html, join, literal, maths, plain

__all__ = [
    "LANGUAGES",
    "Message",
    "Rich",
    "Span",
    "Words",
    "html",
    "join",
    "language_of",
    "literal",
    "maths",
    "plain",
    "say",
    "together",
]
