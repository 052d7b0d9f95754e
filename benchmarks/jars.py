"""Published jars, fetched through Maven into one cache."""

import os
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "smartfl-bugs"
CONSOLE = "org.junit.platform:junit-platform-console-standalone:1.14.2"
OF_THE_JAR_ITSELF = r"META-INF/(MANIFEST\.MF|(versions|maven)/.*)|module-info\.(class|java)"


def jar(coordinates: str) -> Path:
    """The cached jar for group:artifact:version[:classifier]."""
    return CACHE / "jars" / ("-".join(coordinates.split(":")[1:]) + ".jar")


def as_xml(element: str, coordinates: str, extra: str = "") -> str:
    fields = zip(("groupId", "artifactId", "version", "classifier"), coordinates.split(":"), strict=False)
    return f"<{element}>" + "".join(f"<{k}>{v}</{k}>" for k, v in fields) + f"{extra}</{element}>"


def download(wanted: list[str]) -> None:
    items = "".join(as_xml("artifactItem", c) for c in sorted(set(wanted)) if not jar(c).exists())
    if not items:
        return
    with tempfile.TemporaryDirectory() as work:
        Path(work, "pom.xml").write_text(
            "<project><modelVersion>4.0.0</modelVersion><groupId>local</groupId><artifactId>jars</artifactId><version>1</version>"
            "<build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version>"
            "<configuration><outputDirectory>"
            f"{CACHE / 'jars'}</outputDirectory><artifactItems>{items}</artifactItems>"
            "</configuration></plugin></plugins></build></project>"
        )
        subprocess.run(["mvn", "-B", "-q", "dependency:copy"], cwd=work, check=True, stdout=sys.stderr)


def unzip(coordinates: str, folder: Path, keep: str = ".*") -> None:
    with zipfile.ZipFile(jar(coordinates)) as archive:
        names = [name for name in archive.namelist() if not re.fullmatch(OF_THE_JAR_ITSELF, name)]
        archive.extractall(folder, [name for name in names if re.fullmatch(keep, name)])
