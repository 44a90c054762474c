"""Runs clang-tidy on the given sources, in the batches that the build compiles them in.

usage: tidy.py BUILD_FOLDER JOBS FILE...

Most of clang-tidy's time goes on parsing library headers, which a batch reads once. CMake's batches include their
sources, but some checks look only at the main file, so here the sources are joined into one.
"""

import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# Any change to the macros makes readability-duplicate-include forget the previous source's includes.
SEPARATOR = "#define PICKET_NEXT_SOURCE\n#undef PICKET_NEXT_SOURCE\n"


class Batch:
    """One run of clang-tidy. A lone source is read where it is."""

    def __init__(self, sources: list[Path], folder: Path) -> None:
        self.path = sources[0]
        self.first_lines: list[tuple[int, Path]] = []
        if len(sources) == 1:
            return
        text = ""
        for source in sources:
            self.first_lines.append((text.count("\n") + 1, source))
            text += source.read_text(encoding="utf-8") + "\n" + SEPARATOR
        self.path = folder / ("-".join(sources[0].parts[-3:]) + ".batch.cpp")
        self.path.write_text(text, encoding="utf-8")

    def real_place(self, match: re.Match[str]) -> str:
        line = int(match[1])
        first, source = max(entry for entry in self.first_lines if entry[0] <= line)
        return f"{source}:{line - first + 1}"

    def check(self, folder: Path, plugin: Path) -> bool:
        run = subprocess.run(["clang-tidy-16", f"--load={plugin}", "-p", str(folder), "--quiet", str(self.path)], check=False,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
        report = re.sub(r"(?m)^\d+ warnings? generated\.\n", "", run.stdout)
        if self.first_lines:
            report = re.sub(re.escape(str(self.path)) + r":(\d+)", self.real_place, report)
        print(report, end="", flush=True)
        return run.returncode == 0


def sources_of(unit: Path) -> list[Path]:
    """What one compile command covers."""
    if unit.parent.name != "Unity":
        return [unit.resolve()]
    return [Path(name).resolve() for name in re.findall(r'#include "(.+)"', unit.read_text(encoding="utf-8"))]


def command_for(path: Path, command: dict[str, str]) -> dict[str, str]:
    flags = command["command"].rpartition(" -o ")[0]
    return {"directory": command["directory"], "file": str(path), "command": f'{flags} -c "{path}"'}


def make_batches(build: Path, folder: Path, wanted: set[Path]) -> list[Batch]:
    """Also writes their compile commands to `folder`."""
    batches, commands, left = [], [], set(wanted)
    for command in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        sources = sources_of(Path(command["file"]))
        commands += [command_for(source, command) for source in sources]
        if chosen := [source for source in sources if source in left]:
            left -= set(chosen)
            batches.append(Batch(chosen, folder))
            if len(chosen) > 1:
                commands.append(command_for(batches[-1].path, command))
    (folder / "compile_commands.json").write_text(json.dumps(commands), encoding="utf-8")
    # clang-tidy gives a source that is not in this build the flags of a neighbour.
    return batches + [Batch([source], folder) for source in sorted(left)]


def build_plugin(folder: Path) -> Path:
    source, plugin = Path(__file__).with_name("own_code_only.cpp"), folder / "own_code_only.so"
    if not plugin.exists() or plugin.stat().st_mtime < source.stat().st_mtime:
        headers = subprocess.check_output(["llvm-config-16", "--includedir"], encoding="utf-8").strip()
        subprocess.run(["clang++-16", "-std=c++17", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", "-isystem", headers,
                        str(source), "-o", str(plugin)], check=True)
    return plugin


def main() -> int:
    build, jobs = Path(sys.argv[1]).resolve(), int(sys.argv[2])
    folder = build / "tidy"
    folder.mkdir(exist_ok=True)
    plugin = build_plugin(folder)
    batches = make_batches(build, folder, {Path(name).resolve() for name in sys.argv[3:] if name.endswith(".cpp")})
    batches.sort(key=lambda batch: -batch.path.stat().st_size)  # So that no core is left with a long one at the end.
    with ThreadPoolExecutor(jobs) as pool:
        passed = list(pool.map(lambda batch: batch.check(folder, plugin), batches))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
