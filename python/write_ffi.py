"""Turns the C headers into a cffi module, so that no declaration is written twice.

Usage: write_ffi.py OUTPUT HEADER...
"""

import re
import sys
from pathlib import Path

from cffi import FFI


def declarations(header: str) -> str:
    """The header without what cffi cannot parse: C++ guards and all but numeric macros."""
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", header, flags=re.DOTALL)
    text = re.sub(r"^(#define \w+) \((-\d+)\)$", r"\1 \2", text, flags=re.MULTILINE)
    text = re.sub(r"^#(?!define \w+ -?\d+$).*$", "", text, flags=re.MULTILINE)
    return text.replace("SLOTFIT_API", "")


def main(output: str, *headers: str) -> None:
    ffi = FFI()
    for header in headers:
        ffi.cdef(declarations(Path(header).read_text(encoding="utf-8")))
    ffi.set_source("slotfit._ffi", None)
    ffi.emit_python_code(output)
    Path(output).touch()  # cffi leaves an unchanged file alone, and the build would never settle


if __name__ == "__main__":
    main(*sys.argv[1:])
