"""Prints the tables of declared.h, from lidarreg.h."""

import json

from generator import ROOT
from generator.parse import parse

header = parse((ROOT / "lidarreg.h").read_text("utf-8"))
print('#include "safety/declared.h"\n#include "lidarreg.h"')
print("const declared_field DECLARED_FIELDS[] = {")
for struct in header.params:
    for field in struct.fields[1:]:
        kind = header.aliases.get(field.type.name, field.type.name).removesuffix("_t").upper()
        doc = "" if field.enum else field.doc
        for index in [f"[{i}]" for i in range(field.type.length or 0)] or [""]:
            offset = f"offsetof({struct.name}, {field.name}{index})"
            print(f'{{"{struct.name}", "{field.name}", {json.dumps(doc)}, {offset}, {kind}}},')
print("{0}};\nconst char *const DECLARED_FUNCTIONS[] = {")
for function in header.functions.values():
    if function.returns.name == "lr_status":
        print(f'"{function.name}",')
print("NULL};")
