"""Generates the projects that `scale` measures. Each has one faulty line, which ends in the comment `fault`."""

import subprocess
from pathlib import Path

CLASSES_PER_MODULE = 250
HUNKS_PER_CLASS = 10
TESTS_PER_CLASS = 4
JUNIT = "<dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version></dependency>"


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def write_root_pom(folder: Path, modules: list[str]) -> None:
    listed = "".join(f"<module>{name}</module>" for name in modules)
    write(
        folder / "pom.xml",
        f"""<project><modelVersion>4.0.0</modelVersion>
  <groupId>scale</groupId><artifactId>root</artifactId><version>1</version>
  <packaging>{"pom" if modules else "jar"}</packaging><modules>{listed}</modules>
  <properties><maven.compiler.release>11</maven.compiler.release></properties>
  <dependencies>{JUNIT}</dependencies>
  <build><plugins>
    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
    <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>
  </plugins></build>
</project>""",
    )


def write_long_tests(folder: Path) -> None:
    """Tests whose length the system property `size` sets. The irregular one defeats loop compression."""
    write_root_pom(folder, [])
    write(
        folder / "src/main/java/scale/Work.java",
        """package scale;
public class Work {
  public static int irregular(int rounds) {
    int[] cells = new int[64];
    int state = 1;
    for (int i = 0; i < rounds; i++) {
      state = state * 1103515245 + 12345;
      for (int bit = 16; bit < 24; bit++) {
        cells[state >>> 26] += (state >> bit & 1) == 0 ? bit : mix(state, bit);
      }
    }
    return sign(cells[0] | 1, rounds);
  }
  private static int mix(int state, int bit) {
    return state ^ bit;
  }
  public static int loop(int rounds) {
    int sum = 1;
    for (int i = 0; i < rounds; i++) {
      sum = sum * 31 + i;
    }
    return sign(sum | 1, rounds);
  }
  public static int recursion(int depth) {
    return sign(leaves(depth), depth);
  }
  private static int leaves(int depth) {
    return depth < 2 ? 1 : leaves(depth - 1) + leaves(depth - 2);
  }
  private static int sign(int value, int size) {
    int sign = value == 0 ? 0 : 1;
    if (size > 10) {
      sign = -sign; // fault
    }
    return sign;
  }
}""",
    )
    for method in ("irregular", "loop", "recursion"):
        write(
            folder / f"src/test/java/scale/{method.title()}Test.java",
            f"""package scale;
import static org.junit.Assert.assertEquals;
public class {method.title()}Test {{
  @org.junit.Test public void small() {{ assertEquals(1, Work.{method}(5)); }}
  @org.junit.Test public void large() {{ assertEquals(1, Work.{method}(Integer.getInteger("size"))); }}
}}""",
        )


def write_edited(folder: Path, hunks: int) -> None:
    """A Git checkout in which the test runs every edited line, and one of the edits breaks it."""
    classes = range(hunks // HUNKS_PER_CLASS)
    methods = range(HUNKS_PER_CLASS)

    def write_classes(is_edited: bool) -> None:
        for number in classes:
            steps = ["2 * n - n;" if is_edited else "n;"] * HUNKS_PER_CLASS
            if is_edited and number == len(classes) // 3:
                steps[3] = "2 * n + n; // fault"
            members = "".join(f"  static int m{i}(int n) {{\n    return {steps[i]}\n  }}\n" for i in methods)
            calls = "".join(f"    n = m{i}(n);\n" for i in methods)
            source = f"class E{number} {{\n{members}  static int all(int n) {{\n{calls}    return n;\n  }}\n}}\n"
            write(folder / f"src/main/java/scale/E{number}.java", f"package scale;\n{source}")

    write_root_pom(folder, [])
    write(folder / ".gitignore", "target\nout\nlog\n")
    calls = "".join(f"    n = E{number}.all(n);\n" for number in classes)
    write(
        folder / "src/test/java/scale/EditedTest.java",
        "package scale;\npublic class EditedTest {\n  @org.junit.Test public void same() {\n"
        f"    int n = 7;\n{calls}    org.junit.Assert.assertEquals(7, n);\n  }}\n}}\n",
    )
    write_classes(is_edited=False)
    git = ["git", "-c", "user.name=benchmark", "-c", "user.email=", "-c", "commit.gpgSign=false"]
    for words in (["init", "-q"], ["add", "."], ["commit", "-q", "-m", "Before the edits"]):
        subprocess.run([*git, *words], cwd=folder, check=True, capture_output=True)
    write_classes(is_edited=True)


def write_modules(folder: Path, count: int) -> None:
    """Each class calls two of the first module, and the last module's tests meet the fault there."""
    names = [f"m{module}" for module in range(count)]
    write_root_pom(folder, names)
    first = "<dependency><groupId>scale</groupId><artifactId>m0</artifactId><version>1</version></dependency>"
    for module, name in enumerate(names):
        write(
            folder / name / "pom.xml",
            "<project><modelVersion>4.0.0</modelVersion><parent><groupId>scale</groupId><artifactId>root</artifactId>"
            f"<version>1</version></parent><artifactId>{name}</artifactId>"
            f"<dependencies>{first if module else ''}</dependencies></project>",
        )
        for number in range(CLASSES_PER_MODULE):
            write(folder / f"{name}/src/main/java/{name}/C{number}.java", main_class(module, number))
            write(folder / f"{name}/src/test/java/{name}/C{number}Test.java", test_class(module, number, count))


def main_class(module: int, number: int) -> str:
    is_faulty = (module, number) == (0, 7)
    callees = (number, (number * 7 + module) % CLASSES_PER_MODULE)
    value = f"(m0.C{callees[0]}.same(n) + m0.C{callees[1]}.same(n)) / 2" if module else "n"
    return f"""package m{module};
public class C{number} {{
  public static int same(int n) {{
    int value = {value};
    int sum = 0;
    for (int i = 0; i < 4; i++) {{
      sum += value;
    }}
    if (n > 100) {{
      return {"sum / 2; // fault" if is_faulty else "sum >> 2;"}
    }}
    return sum / 4;
  }}
}}"""


def test_class(module: int, number: int, count: int) -> str:
    inputs = [100 * test + 1 if module == count - 1 else test for test in range(TESTS_PER_CLASS)]
    tests = (f"  @org.junit.Test public void of{n}() {{ assertEquals({n}, C{number}.same({n})); }}\n" for n in inputs)
    return f"""package m{module};
import static org.junit.Assert.assertEquals;
public class C{number}Test {{
{"".join(tests)}}}"""
