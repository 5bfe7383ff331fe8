"""The title under which an instance is shown."""

from carlier.instances.samples import SAMPLES, sample_name
from carlier.messages import Words
from carlier.model import Instance
from carlier.model.edits import EDITED


def instance_title(instance: Instance, words: Words) -> str:
    if name := sample_name(instance):
        return words.text(f"sample.title.{name}")
    if instance.name.endswith(EDITED) and (name := instance.name.removesuffix(EDITED)) in SAMPLES:
        return words.text(f"sample.title.{name}") + EDITED
    return instance.name[:80] or words.text("app.unnamed")
