"""What lidarreg.h declares, with the meaning that its conventions give to names and comments."""

from dataclasses import dataclass

# A flag set's default is a tuple of names, an array's a tuple of numbers, an enum's a name.
Default = bool | int | float | str | tuple[str, ...] | tuple[float, ...]


class HeaderError(Exception):
    """The header breaks one of its own rules."""


@dataclass(frozen=True)
class Type:
    """A C type: `const char **` is Type("char", const=True, pointers=2)."""

    name: str
    const: bool = False
    pointers: int = 0
    length: int | None = None  # Of an array.


@dataclass(frozen=True)
class Value:
    """A member of an enum."""

    c_name: str  # LR_METHOD_PLANE_ICP
    name: str  # plane-icp
    number: int
    doc: str


@dataclass(frozen=True)
class Enum:
    """`typedef int32_t lr_x;` with its `enum lr_x_values`."""

    name: str
    base: str
    values: tuple[Value, ...]
    doc: str

    @property
    def is_flags(self) -> bool:
        """Whether a variable holds a set of the values, one bit each."""
        return self.name.endswith("_flags")


@dataclass(frozen=True)
class Field:
    """A member of a struct."""

    name: str
    type: Type
    doc: str  # Without the leading "4x4:" and the closing "Default X."
    shape: tuple[int, ...]  # (), (3,) or (4, 4)
    enum: Enum | None
    default: Default | None  # Parameter structs only.
    default_text: str  # As the header words it.

    @property
    def full_doc(self) -> str:
        """The description followed by the default."""
        return f"{self.doc} Default {self.default_text}." if self.default_text else self.doc


@dataclass(frozen=True)
class Struct:
    """A struct whose members are public."""

    name: str
    fields: tuple[Field, ...]
    doc: str
    section: str

    @property
    def grows(self) -> bool:
        """Whether it starts with the caller's `size`."""
        return self.fields[0].name == "size"

    @property
    def is_params(self) -> bool:
        """Whether `<name>_init` fills it with defaults."""
        return self.name.endswith("_params")

    @property
    def is_result(self) -> bool:
        """Whether the library fills it for the caller."""
        return self.grows and not self.is_params

    @property
    def members(self) -> tuple[Field, ...]:
        """The fields that mean something to a user: all but `size` and `reserved*`."""
        fields = self.fields[1:] if self.grows else self.fields
        return tuple(field for field in fields if not field.name.startswith("reserved"))


@dataclass(frozen=True)
class Parameter:
    """An argument of a function."""

    name: str
    type: Type


@dataclass(frozen=True)
class Function:
    """A function of the library, or the type of a callback."""

    name: str
    returns: Type
    parameters: tuple[Parameter, ...]
    doc: str
    section: str


@dataclass(frozen=True)
class Header:
    """All declarations by their C names, in the header's order."""

    version: tuple[int, int, int]
    aliases: dict[str, str]  # lr_bool and every enum, to their integer types
    enums: dict[str, Enum]
    handles: dict[str, str]  # Opaque structs, to their descriptions
    structs: dict[str, Struct]
    callbacks: dict[str, Function]
    functions: dict[str, Function]

    @property
    def params(self) -> list[Struct]:
        """The parameter structs."""
        return [struct for struct in self.structs.values() if struct.is_params]

    @property
    def results(self) -> list[Struct]:
        """The structs that the library fills."""
        return [struct for struct in self.structs.values() if struct.is_result]


def camel_case(c_name: str) -> str:
    """Turns lr_voxel_params into VoxelParams."""
    return "".join(word.capitalize() for word in c_name.split("_")[1:])
