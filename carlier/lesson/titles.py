"""What to call an instance."""

from carlier.instances.samples import sample_name
from carlier.messages import Words
from carlier.model import Instance


def instance_title(instance: Instance, words: Words) -> str:
    if name := sample_name(instance):
        return words.text(f"sample.title.{name}")
    return instance.name[:80] or words.text("app.unnamed")
