"""Which library is loaded."""

import ctypes

from . import _raw as raw

__version__: str = raw.lr_version().decode()


def simd_name() -> str:
    """Names the kernels in use: "portable", "neon", "avx2" or "avx512"."""
    name = ctypes.c_char_p()
    raw.lr_simd_name(name)
    return (name.value or b"").decode()
