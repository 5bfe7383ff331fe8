"""Prints the types of carlier/player/protocol.py as TypeScript, for `tsc` to hold the player to."""

from msgspec import Struct, inspect

from carlier.player import protocol

PLAIN: dict[type, str] = {
    inspect.StrType: "string",
    inspect.IntType: "number",
    inspect.FloatType: "number",
    inspect.BoolType: "boolean",
    inspect.NoneType: "null",
    inspect.RawType: "Frame",  # the only kind that is encoded beforehand
}


def typescript(kind: inspect.Type) -> str:
    match kind:
        case inspect.StructType(cls=cls):
            return cls.__name__
        case inspect.ListType(item_type=item):
            return f"Array<{typescript(item)}>"
        case inspect.TupleType(item_types=items):
            return f"[{', '.join(map(typescript, items))}]"
        case inspect.DictType(key_type=key, value_type=value):
            return f"Record<{typescript(key)}, {typescript(value)}>"
        case inspect.UnionType(types=types):
            return " | ".join(map(typescript, types))
    return PLAIN[type(kind)]


def declaration(cls: type[Struct]) -> str:
    struct, lines = inspect.type_info(cls), []
    assert isinstance(struct, inspect.StructType)
    for field in struct.fields:
        written = typescript(field.type)
        if cls.__struct_config__.omit_defaults and not field.required:
            lines.append(f"  {field.name}?: {written.removesuffix(' | null')};\n")
        else:
            lines.append(f"  {field.name}: {written};\n")
    return f"export interface {cls.__name__} {{\n{''.join(lines)}}}"


for each in vars(protocol).values():
    if isinstance(each, type) and issubclass(each, protocol.Request | protocol.Reply):
        print(declaration(each))
