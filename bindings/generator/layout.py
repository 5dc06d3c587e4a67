"""Refuses structs whose layout depends on the compiler."""

from .model import Field, Header, HeaderError, Struct

FIXED_WIDTHS = {"char": 1, "float": 4, "double": 8} | {
    f"{u}int{bits}_t": bits // 8 for u in ("", "u") for bits in (8, 16, 32, 64)
}


def check_layouts(header: Header) -> None:
    """Raises HeaderError on implicit padding, for 64-bit or 32-bit pointers.

    Without padding where each type aligns to its own size, there is none where doubles align to 4.
    """
    for struct in header.structs.values():
        for pointer_bytes in (8, 4):
            _check_packed(header, struct, pointer_bytes)


def _check_packed(header: Header, struct: Struct, pointer_bytes: int) -> None:
    def refuse_gap(offset: int, alignment: int, place: str) -> None:
        if offset % alignment:
            raise HeaderError(
                f"{struct.name} has {-offset % alignment} bytes of implicit padding {place} on "
                f"{8 * pointer_bytes}-bit targets: reorder its fields, or add one named reserved"
            )

    offset, widest = 0, 1
    for field in struct.fields:
        width = _width(header, struct, field, pointer_bytes)
        refuse_gap(offset, width, f"before {field.name}")
        offset += width * (field.type.length or 1)
        widest = max(widest, width)
    refuse_gap(offset, widest, "at its end")


def _width(header: Header, struct: Struct, field: Field, pointer_bytes: int) -> int:
    if field.type.pointers or field.type.name in header.callbacks:
        return pointer_bytes
    name = header.aliases.get(field.type.name, field.type.name)
    if name not in FIXED_WIDTHS:
        raise HeaderError(f"{struct.name}.{field.name} needs a fixed-width type, not {name}")
    return FIXED_WIDTHS[name]
