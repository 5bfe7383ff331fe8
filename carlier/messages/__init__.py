"""Every word a person reads: one catalogue per language, and the typesetting of its maths."""

from carlier.messages.catalogue import LANGUAGES, Message, Words, language_of, say, together
from carlier.messages.rich import Jobs, Rich, Span, html, join, literal, maths, plain, unkeyed

__all__ = [
    "LANGUAGES",
    "Jobs",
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
    "unkeyed",
]
