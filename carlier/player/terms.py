"""Marks the symbols in a text so that they explain themselves, and gives their values at a step."""

import re

from carlier.lesson import notation as show
from carlier.messages import Objective, Rich, Tail, Words, maths, say
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step

# How each term looks in HTML. The first that fits wins; its meaning is the message term.<name>.
_PATTERNS = {
    "LBKc": r"LB\(<i>K</i>,<i>c</i>\)",
    "pmtn": r"<i>[CL]</i>\*<sub>max,pmtn</sub>",
    "Cmax": r"<i>[CL]</i><sub>max</sub>",
    "h": r"<i>h</i>(?:\(<i>[KI]</i>\))?",
    "pi_S": r"<i>π</i><sup><i>S</i></sup>",
    "pi_best": r"<i>π</i>\*",
    "S_star": r"\bS\*",
    "S": r"(?<=[ (])S(?=[ ,.)])",
    "UB": r"\bUB\b",
    "LB": r"\bLB\b",
    "a_priori": "a priori",
    "reference": r"\((?:[a-z]+ )?6\.[0-9]+\)",
    "ab": "<i>[ab]</i>",
    "q": "<i>[qd]</i>",
    "e": "<i>[ef]</i>",
    "sigma": "<i>σ</i>",
    **{letter: f"<i>{letter}</i>" for letter in "rpcCKILT"},
}
_ANY_TERM = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _PATTERNS.items()))


def with_terms(content: str) -> str:
    """The HTML with `data-term` on each symbol. The Tab key stops at each term once."""
    seen = set()

    def marked(found: re.Match[str]) -> str:
        stop = "" if found.lastgroup in seen else ' tabindex="0"'
        seen.add(found.lastgroup)
        return f'<span data-term="{found.lastgroup}"{stop}>{found[0]}</span>'

    return _ANY_TERM.sub(marked, content)


def meanings(words: Words) -> dict[str, str]:
    return {name: words.html(f"term.{name}") for name in _PATTERNS}


def values_at(step: Step, snapshot: Snapshot, words: Words) -> dict[str, str]:
    """For the terms that have a value at this step, a sentence that gives it."""
    terms, data = words.terms, snapshot.data
    here: dict[str, Rich] = {}
    for name, value in (("UB", step.ub), ("LB", snapshot.lb), ("Cmax", snapshot.cmax)):
        if value is not None:
            symbol = "@C_[max]" if name == "Cmax" else name
            here[name] = terms.maths(f"{symbol} = <value>", value=Objective(value))
    if step.best:
        here["pi_best"] = maths("π* = <order>", order=show.order_text(step.best.order))
    if snapshot.c and (found := step.node_events.found):
        here["c"] = maths("c = <c>", c=snapshot.c)
        here["K"] = maths("K = <K>", K=show.set_text(snapshot.K))
        here["h"] = show.h_formula(found, terms)
    j = snapshot.c or 1
    r, p, q = data.job(j)
    examples = {
        "r": maths("r_[<j>] = <r>", j=j, r=r),
        "p": maths("p_[<j>] = <p>", j=j, p=p),
        "q": terms.maths("@q_[<j>] = <q>", j=j, q=Tail(q)),
    }
    sentences = {name: say("term_value.here", formula=each) for name, each in here.items()}
    sentences |= {name: say("term_value.example", formula=each) for name, each in examples.items()}
    return {name: words.html(sentence) for name, sentence in sentences.items()}
