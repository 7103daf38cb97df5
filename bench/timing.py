"""Runs commands in turns, and takes their CPU time and memory."""
import json
import os
import resource
import shlex
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
EXDAY = str(BUILD / "exday")
JOBS = 2


@dataclass
class Run:
    # Of CPU time, the system's and all children's included.
    seconds: float
    # Of the largest single process, workers included.
    peak_megabytes: float
    output: str


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(*commands: list[str]) -> Run:
    """Run the commands at the same time."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryDirectory() as folder:
        # GNU time reports the memory, as a child of Python would start with Python's own.
        notes = [Path(folder) / str(index) for index in range(len(commands))]
        start = cpu_seconds()
        processes = [subprocess.Popen(["time", "-f", "%M", "-o", str(note), *command], stdout=output)
                     for note, command in zip(notes, commands)]
        # exday's status 1 only says that a notice fails a check, as some real ones do.
        allowed = [int(command[0] == EXDAY or command[1:2] == ["ingest"]) for command in commands]
        if any([process.wait() > most for process, most in zip(processes, allowed)]):
            raise SystemExit(f"failed: {commands}")
        seconds = cpu_seconds() - start
        output.seek(0)
        return Run(seconds, max(int(note.read_text().split()[-1]) for note in notes) * 1024 / 1e6, output.read())


def warm(corpus: Path) -> Path:
    """Read the files once. Idle files leave the page cache, and whoever came first would pay for the disk."""
    for file in corpus.rglob("*.*"):
        file.read_bytes()
    return corpus


class Bench:
    def __init__(self, folder: Path, seed: int, rounds: int) -> None:
        self.folder, self.seed, self.rounds = folder, seed, rounds
        self.database = folder / "bench.db"

    def corpus(self, kind: str, count: int, *series: str) -> Path:
        path = self.folder / "-".join([kind, str(count), str(self.seed), *series])
        if not path.exists():
            run([str(BUILD / "bench" / "make_corpus"), f"{path}.new", kind, str(count), str(self.seed), *series])
            Path(f"{path}.new").rename(path)
            os.sync()
        return path

    def ingest_any(self, corpus: Path, *options: str, again: bool = False, program: str = EXDAY) -> Run:
        warm(corpus)
        if not again:
            for file in self.folder.glob("bench.db*"):
                file.unlink()
        return run([program, "ingest", "-q", "--format", "json", "-j", str(JOBS), "--db", str(self.database),
                    *options, str(corpus)])

    def ingest(self, corpus: Path, *options: str, again: bool = False, is_made: bool = True) -> Run:
        result = self.ingest_any(corpus, *options, again=again)
        summary = json.loads(result.output)
        if summary["kinds"]["adjustment"] != summary["files"] or (is_made and summary["warned"]):
            raise SystemExit(f"the corpus was misread: {summary}")
        return result

    def halves(self, corpus: Path, command: str) -> Run:
        files = sorted(map(str, warm(corpus).rglob("*.pdf")))
        lists = [self.folder / f"half-{half}" for half in range(JOBS)]
        for half, path in enumerate(lists):
            path.write_text("".join(f"{file}\n" for file in files[half::JOBS]))
        return run(*[["sh", "-c", f"{command} < {shlex.quote(str(path))}"] for path in lists])

    def medians(self, contenders: dict[str, Callable[[], Run]]) -> dict[str, Run]:
        """Take turns, so that a busy spell on the machine falls on all alike."""
        runs: dict[str, list[Run]] = {name: [] for name in contenders}
        for _ in range(self.rounds):
            for name, contender in contenders.items():
                runs[name].append(contender())
        results = {name: Run(statistics.median(each.seconds for each in its), max(each.peak_megabytes for each in its),
                             "") for name, its in runs.items()}
        for name, result in results.items():
            spread = ", ".join(f"{each.seconds:.3f}" for each in runs[name])
            print(f"{name:34}{result.seconds:9.3f} s {result.peak_megabytes:6.0f} MB   ({spread})", flush=True)
        return results
