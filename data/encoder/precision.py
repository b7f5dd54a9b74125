"""The kind of float in which training multiplies its matrices."""

from functools import cache
from pathlib import Path

import torch


@cache
def quickest() -> torch.dtype:
    """A processor that multiplies 16-bit floats trains three times as fast with them. Others would be slower."""
    description = Path("/proc/cpuinfo")
    has_bfloat16 = description.exists() and "avx512_bf16" in description.read_text()
    return torch.bfloat16 if has_bfloat16 else torch.float32


def automatic() -> torch.autocast:
    """A context in which a network's layers use that kind."""
    return torch.autocast("cpu", dtype=torch.bfloat16, enabled=quickest() == torch.bfloat16, cache_enabled=False)
