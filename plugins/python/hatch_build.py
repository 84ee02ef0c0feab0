"""Builds the Go binary into the wheel, as a script that lands on the PATH."""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class GoBuild(BuildHookInterface):  # type: ignore[type-arg]
    """Needs Go, and the whole repository around this folder."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        module = Path(self.root).parents[1]
        if shutil.which("go") is None or not (module / "go.mod").exists():
            raise RuntimeError("building qresynth needs Go and a clone of the whole repository")
        self.folder = tempfile.mkdtemp()
        binary = Path(self.folder, "qresynth.exe" if os.name == "nt" else "qresynth")
        flags = f"-s -w -X main.release=v{self.metadata.version}"
        subprocess.run(
            ["go", "build", "-trimpath", "-ldflags", flags, "-o", binary, "./cmd/qresynth"],
            cwd=module,
            env={**os.environ, "CGO_ENABLED": "0"},
            check=True,
        )
        build_data["shared_scripts"] = {str(binary): binary.name}
        build_data["extra_metadata"] = {str(module / "LICENSE"): "LICENSE"}
        build_data["pure_python"] = False
        # The wheel suits any Python, but only the platform that the binary was built for.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["tag"] = f"py3-none-{platform}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self.folder)
