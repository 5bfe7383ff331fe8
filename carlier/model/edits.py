"""An instance with one number changed."""

from carlier.model.instance import Instance

EDITED = " *"  # ends the name of an instance that was changed


def edited(instance: Instance, column: str, job: int, value: int) -> Instance:
    """
    >>> edited(Instance([0, 1], [4, 2], [3, 9]), "q", 1, 20).q
    (20, 9)
    """
    columns = {name: list(values) for name, values in instance.times.items()}
    columns[column][job - 1] = value
    make = Instance if instance.max_due is None else Instance.from_due_dates
    name = instance.name.removesuffix(EDITED) + EDITED
    return make(*columns.values(), name=name, names=instance.names)
