"""An instance with one number changed."""

from carlier.model.instance import Instance

EDITED = " *"  # ends the name of an instance that was changed


def columns_to_edit(instance: Instance) -> dict[str, list[int]]:
    """r, p and q; or d in place of q, if the instance was given with due dates."""
    columns = {"r": list(instance.r), "p": list(instance.p)}
    if instance.max_due is None:
        return columns | {"q": list(instance.q)}
    return columns | {"d": [instance.max_due - q for q in instance.q]}


def edited(instance: Instance, column: str, job: int, value: int) -> Instance:
    """
    >>> edited(Instance([0, 1], [4, 2], [3, 9]), "q", 1, 20).q
    (20, 9)
    """
    columns = columns_to_edit(instance)
    columns[column][job - 1] = value
    make = Instance if instance.max_due is None else Instance.from_due_dates
    name = instance.name.removesuffix(EDITED) + EDITED
    return make(*columns.values(), name=name, names=instance.names)
