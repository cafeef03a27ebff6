"""Writes files into a C source as the table of server/embedded.h: embed.py OUTPUT FILE..."""

import sys
from pathlib import Path

BYTES_PER_LINE = 32


def c_array(name: str, content: bytes) -> str:
    lines = (
        ",".join(map(str, content[start : start + BYTES_PER_LINE])) + ",\n"
        for start in range(0, len(content), BYTES_PER_LINE)
    )
    # C has no empty arrays, so each ends in a 0 that is not counted.
    return f"static const unsigned char {name}[] = {{\n{''.join(lines)}0}};\n"


def c_source(files: list[Path]) -> str:
    arrays = "".join(c_array(f"FILE_{i}", file.read_bytes()) for i, file in enumerate(files))
    rows = "".join(
        f'{{"{file.name}", FILE_{i}, sizeof FILE_{i} - 1}},\n' for i, file in enumerate(files)
    )
    table = f"const struct embedded_file EMBEDDED_FILES[] = {{\n{rows}{{0}}}};\n"
    return f'#include "server/embedded.h"\n{arrays}{table}'


if __name__ == "__main__":
    output, *inputs = map(Path, sys.argv[1:])
    output.write_text(c_source(inputs), encoding="ascii")
