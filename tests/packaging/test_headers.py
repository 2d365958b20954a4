"""No two headers use one name for different things."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]
# The operations on lanes come in two kinds, and each kernel's body is compiled with both.
KERNEL_BODIES = {"round.h", "passes.h", "network_sweep.h", "approximations.h", "avx2_lanes.h"}


def test_every_header_can_be_included_with_every_other():
    headers = [path for path in sorted(ROOT.glob("src/**/*.h")) if path.name not in KERNEL_BODIES]
    flags = ["-std=c11", "-D_GNU_SOURCE", "-Werror", "-Iinclude", "-Isrc", "-fsyntax-only"]
    assert len(headers) > 100
    for order in (headers, headers[::-1]):
        source = "".join(f'#include "{path}"\n' for path in order)
        run = subprocess.run(
            ["cc", *flags, "-xc", "-"], input=source, text=True, cwd=ROOT, capture_output=True
        )
        assert run.returncode == 0, run.stderr
