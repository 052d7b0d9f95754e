"""Lets a long pass over many faults go on where it was interrupted."""

import hashlib
import json
from pathlib import Path

from .processes import emptied


class Pass:
    """A result is kept only if the same jar made it with the same settings."""

    def __init__(self, out: Path, smartfl: Path, settings: list[str]) -> None:
        self.out = out
        self.stamp = hashlib.sha256(smartfl.read_bytes() + json.dumps(settings).encode()).hexdigest()

    def folder_for(self, name: str) -> Path | None:
        """An empty one, or None if its result is there."""
        done = self.out / name / "done"
        return None if done.exists() and done.read_text() == self.stamp else emptied(self.out / name)

    def finish(self, name: str, seconds: dict[str, float]) -> None:
        (self.out / name / "seconds.json").write_text(json.dumps(seconds))
        (self.out / name / "done").write_text(self.stamp)
