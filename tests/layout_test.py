"""Hold the source tree to its layout. Usage: layout_test.py BUILD"""
import json
import re
import shlex
import subprocess
import sys
import unittest
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COMMANDS = json.loads(Path(sys.argv[1], "compile_commands.json").read_text())
LAYERS = re.findall(r"^exday_layer\((\w+)", (ROOT / "CMakeLists.txt").read_text(), re.M)
SOURCES = {path.relative_to(ROOT) for layer in LAYERS for path in (ROOT / layer).rglob("*") if path.is_file()}


def can_include(layer, header):
    assert (ROOT / header).exists(), header
    entry = next(each for each in COMMANDS if f"/exday_{layer}.dir/" in each["command"].partition(" -o ")[2])
    words = shlex.split(entry["command"])
    compiler = words[:words.index("-o")] + ["-E", "-x", "c++", "-"]
    return subprocess.run(compiler, cwd=entry["directory"], input=f'#include "exday/{header}"', text=True,
                          capture_output=True).returncode == 0


class Layout(unittest.TestCase):
    def test_the_build_enforces_the_arrows(self):
        self.assertTrue(can_include("events", "store/readings.h"))
        for layer, header in [("workers", "model/notice.h"), ("events_rules", "store/readings.h"),
                              ("events_rules", "events/settle.h"), ("events", "runs/files.h"),
                              ("answers", "events/settle.h"), ("pipeline", "store/readings.h"),
                              ("verify", "extract/reading.h")]:
            self.assertFalse(can_include(layer, header), f"{layer} sees {header}")

    def test_a_venue_is_named_only_in_its_own_files(self):
        homes = Counter(venue for path in SOURCES for venue in re.findall(r"Venue::k\w+", (ROOT / path).read_text()))
        self.assertEqual(set(homes.values()), {2}, "once by its reader and once by its conventions")

    def test_the_readers_lines_stay_short(self):
        long = [f"{path}: {line[:40]}" for path in SOURCES if path.parts[0] == "extract"
                for line in (ROOT / path).read_text().splitlines() if len(line) > 140]
        self.assertEqual(long, [])

    def test_folders_stay_small(self):
        sizes = Counter(path.parent for path in SOURCES)
        self.assertEqual({folder: size for folder, size in sizes.items() if size > 24}, {})


unittest.main(argv=sys.argv[:1])
