"""Stage 3: gives each unit its quark number."""

from quarkdec.engine.peeling.numbers import Numbers, peel

__all__ = ["Numbers", "peel"]
