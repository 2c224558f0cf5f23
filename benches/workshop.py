"""What the parts of the benchmark share: the binary, a folder for its models, and the list of what has gone wrong."""

import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from measure import Run, check
from repair_model import repair_model


@dataclass
class Workshop:
    qctmc: Path
    scratch: Path
    drn: Path | None
    formula: str
    faults: list[str] = field(default_factory=list)

    def require(self, holds: bool, fault: str) -> None:
        if not holds:
            self.faults.append(fault)

    def write(self, name: str, text: str) -> str:
        path = self.scratch / name
        path.write_text(text)
        return str(path)

    def generate(self, family: str, size: int) -> str:
        path = self.scratch / f"{family}-{size}.yaml"
        subprocess.run([self.qctmc, "generate", family, str(size), "-o", path], check=True)
        return str(path)

    def classical_model(self) -> str:
        return str(self.drn.resolve()) if self.drn else self.write("repair.drn", repair_model())

    def proven(self, digits: int, *arguments: str) -> Run:
        return check(self.qctmc, "oracle", "--digits", str(digits), *arguments, most_runs=1)
