"""Every word a person reads: one catalogue per language, and the typesetting of its maths."""

from carlier.messages.catalogue import LANGUAGES, Message, Words, language_of, say, together
from carlier.messages.rich import Jobs, Rich, Span, html, join, literal, maths, plain, unkeyed
from carlier.messages.terms import TAILS, Objective, Tail, Terms, signed
