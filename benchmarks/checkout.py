"""Writes a listed bug as a project."""

import re
import sys
from pathlib import Path

from .bugset import (
    JVM_OPTIONS,
    TEST_HELPERS,
    Bug,
    artifacts,
    erase_times,
    is_utf8,
    language_level,
    write_sources,
    write_test_resources,
)
from .jars import as_xml, download, unzip

ENGINES = [
    "org.junit.jupiter:junit-jupiter:5.14.2",
    "org.junit.vintage:junit-vintage-engine:5.14.2",
    "org.junit.platform:junit-platform-launcher:1.14.2",
]


def checkout(bug: Bug, folder: Path) -> None:
    """Write the bug as a project that both Maven and Gradle build. Neither build file mentions smartfl."""
    if not (bug.is_commons or bug.test_sources):
        sys.exit(f"{bug.fixed} publishes no sources of its tests. Use `bugs run --only {bug.id}` instead.")
    download([*artifacts(bug), f"{bug.fixed}:test-sources"])
    write_sources(bug, folder)
    write_test_resources(bug.fixed, folder, bug.test_sources)
    unzip(bug.fixed, folder / "src/main/resources", r"(?!.*(\.class|/)$).*")
    unzip(f"{bug.fixed}:test-sources", folder / "src/test/java", r".*\.java")
    suite = [c.replace(".", "/") + ".java" for c in bug.suite]
    drop_unreached_tests(folder / "src/test/java", suite)
    for source in [*(folder / "src/main/java").rglob("*.java"), *(folder / "src/test/java").rglob("*.java")]:
        if not is_utf8(source):
            source.write_text(source.read_text("latin-1"), "utf-8")
    level = language_level(bug.fixed)
    alone = "<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>"
    dependencies = [
        *(as_xml("dependency", c, alone) for c in bug.needs),
        *(as_xml("dependency", c, f"<scope>test</scope>{alone}") for c in TEST_HELPERS),
        *(as_xml("dependency", c, "<scope>test</scope>") for c in ENGINES),
    ]
    declarations = [
        *(f"implementation '{c}@jar'" for c in bug.needs),
        *(f"testImplementation '{c}@jar'" for c in TEST_HELPERS),
        *(f"testImplementation '{c}'" for c in ENGINES),
    ]
    newline = "\n    "
    (folder / "pom.xml").write_text(f"""<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>bugs</groupId><artifactId>{bug.id}</artifactId><version>1</version>
  <properties>
    <maven.compiler.source>{level}</maven.compiler.source><maven.compiler.target>{level}</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <dependencies>
    {newline.join(dependencies)}
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version>
    <configuration>
      <argLine>{" ".join(JVM_OPTIONS)}</argLine>
      <includes>{"".join(f"<include>{c}</include>" for c in suite)}</includes>
      <excludesFile>skipped.txt</excludesFile>
    </configuration>
  </plugin></plugins></build>
</project>
""")
    (folder / "skipped.txt").write_text("".join(f"{test}\n" for test in bug.skipped))
    (folder / "settings.gradle").write_text(f"rootProject.name = '{bug.id}'\n")
    (folder / "build.gradle").write_text(f"""apply plugin: 'java'
java {{ sourceCompatibility = JavaVersion.toVersion({level}) }}
tasks.withType(JavaCompile).configureEach {{ options.encoding = 'UTF-8' }}
repositories {{ mavenCentral() }}
dependencies {{
    {newline.join(declarations)}
}}
test {{
    useJUnitPlatform()
    maxHeapSize = '6g'
    jvmArgs {", ".join(map(repr, JVM_OPTIONS))}
    file('skipped.txt').eachLine {{ filter.excludeTestsMatching(it.replace('#', '.')) }}
    include {", ".join(repr(c.replace(".java", ".class")) for c in suite)}
}}
""")
    erase_times(folder)


def drop_unreached_tests(root: Path, suite: list[str]) -> None:
    """Keep the suite and the test sources that it or an XML resource names; the others may need unlisted libraries."""
    unreached = set(root.rglob("*.java")) - {root / c for c in suite}
    queue = [*(root / c for c in suite), *root.with_name("resources").rglob("*.xml")]
    while queue:
        words = set(re.findall(r"\w+", queue.pop().read_text("latin-1")))
        named = [p for p in unreached if p.stem in words]
        unreached.difference_update(named)
        queue += named
    for path in unreached:
        path.unlink()
