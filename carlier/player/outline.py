"""The outline of an iteration as HTML: a line for each step, with the current one open."""

import re
from dataclasses import asdict

from carlier.instances.samples import sample_name
from carlier.lesson.explain import Explanation
from carlier.lesson.outline import OutlineLine, outline_of
from carlier.messages import Message, Rich, Words, html, say
from carlier.player import picking
from carlier.player.terms import with_terms
from carlier.run.steps import Step
from carlier.solver.options import TEXTBOOK, Options

_MOST_FORMULAS = 3


def outline_html(step: Step, explained: Explanation, words: Words, *, offers_picks: bool) -> str:
    """At the end of an iteration each line has its gist too, so that they read as a summary."""
    items = []
    for line in outline_of(step, words):
        state = "reached" if line.result else "ahead"
        result, body = line.result, ""
        if line.phase == step.phase:
            state, result, body = "open", explained.result, _body(step, explained, words)
            if offers_picks and step.phase == "close":
                nodes = picking.buttons(step, words, every_node=False)
                body += f'<p class="choice">{words.html("pick.instead")} {nodes}</p>'
        elif step.phase == "close" and line.gist:
            body = f'<p class="gist">{html(line.gist)}</p>'
        items.append(_item(step, line, state, f'<span class="result">{html(result)}</span>', body))
    return "".join(items)


def _item(step: Step, line: OutlineLine, state: str, result: str, body: str) -> str:
    current = ' aria-current="step"' if state == "open" else ""
    name = f'<button class="step-name">{html(line.name)}</button>'
    return (
        f'<li class="{state}" data-step="{line.phase}" data-goal="{step.iteration}.{line.phase}"'
        f"{current}>{name}{with_terms(result + body)}</li>"
    )


def _body(step: Step, explained: Explanation, words: Words) -> str:
    formulas = explained.formulas[:_MOST_FORMULAS]
    body = f'<p class="why">{_unbroken(explained.text)}</p>'
    body += "".join(f'<p class="formula">{_unbroken(each)}</p>' for each in formulas)
    if len(explained.formulas) > len(formulas):
        body += f'<p class="formula rest">{words.html("player.rest")}</p>'
    if step.decisions:
        move = "fold" if step.decision else "unfold"
        body += f'<button class="link" data-move="{move}">{words.html(f"player.{move}")}</button>'
    if step.phase == "start":
        body += "".join(f'<p class="about">{words.html(each)}</p>' for each in _about(step))
    return body


def _unbroken(text: Rich) -> str:
    """A line may break before a sign such as =, but not after it, and not inside `UB = 53`."""
    content = re.sub(r" (:?=|≥|&lt;|&gt;) ", " \\1\xa0", html(text))
    return re.sub(r"(?<=[B>]) (?=(=|≥)\xa0[−\d∞])", "\xa0", content)


def _about(step: Step) -> list[Message]:
    """What the sample teaches, or else what makes this another run; and how to begin."""
    name, changed = sample_name(step.run.instance), changed_options(step.run.options)
    if changed:
        return [say("toolbar.changed", options=changed), say("player.begin")]
    return [say(f"sample.lesson.{name}"), say("player.begin")] if name else [say("player.begin")]


def changed_options(options: Options) -> list[Message]:
    return [
        say("toolbar.set", option=say(f"field.{name}"), value=say(f"{name}.{value}"))
        if isinstance(value, str)
        else say("toolbar.on" if value else "toolbar.off", option=say(f"field.{name}"))
        for name, value in asdict(options.without_picks).items()
        if value != getattr(TEXTBOOK, name)
    ]
