"""Hold the program to its manual: the schemas, the commands and the links. Usage: manual_test.py EXDAY"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import urllib.request
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SCHEMA = json.loads((Path(sys.argv[1]).parent / "filled" / "docs" / "record.schema.json").read_text())
os.environ["PATH"] = f"{Path(sys.argv[1]).parent}:{os.environ['PATH']}"


def validate(instance, schema):
    jsonschema.Draft202012Validator(schema).validate(instance)


class Manual(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name in ("samples", "docs"):
            shutil.copytree(ROOT / name, self.folder / name)
        self.shell("exday ingest samples")

    def shell(self, command):
        done = subprocess.run(["bash", "-c", command], cwd=self.folder, capture_output=True, text=True)
        self.assertIn(done.returncode, (0, 1), f"{command}\n{done.stderr}")
        return done.stdout

    def complete(self, *words):
        return self.shell(f". {ROOT}/scripts/exday.bash; COMP_WORDS=(exday {' '.join(words)}); "
                          f"COMP_CWORD={len(words)}; _exday exday; echo ${{COMPREPLY[@]}}").split()

    def test_json_follows_the_schema_and_each_key_is_documented(self):
        documented = (ROOT / "docs" / "record.md").read_text() + (ROOT / "docs" / "feed.md").read_text()
        for command, name in [("check samples docs/example", "notice"), ("export --all", "entry"),
                              ("feed", "feed_record")]:
            records = [json.loads(line) for line in self.shell(f"exday {command} --format json").splitlines()]
            self.assertGreater(len(records), 5)
            for record in records:
                validate(record, {"$defs": SCHEMA["$defs"], "$ref": f"#/$defs/{name}"})
            self.assertEqual([key for key in records[0] if f"`{key}`" not in documented], [])

    def test_series_follow_the_schema(self):
        rows = self.shell("exday export --series --format json").splitlines()
        self.assertGreater(len(rows), 5)
        for row in rows:
            validate(json.loads(row), SCHEMA)

    def test_the_api_follows_its_description(self):
        command = ["exday", "serve", "--port", "0", "--allow-edits"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE) as server:
            try:
                base = server.stderr.readline().decode().split()[-1] + "api/v1"

                def get(path, body=None, kind="application/json"):
                    request = urllib.request.Request(base + path, body and json.dumps(body).encode(),
                                                     {"Content-Type": "application/json"})
                    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
                        self.assertEqual(response.headers["Content-Type"], kind)
                        return json.load(response) if kind == "application/json" else response.read()

                venues = get("/openapi.json")["components"]["parameters"]["venue"]["schema"]["enum"]
                self.assertIn("eurex", venues)
                self.assertEqual(get("/record.schema.json")["$defs"]["heading"]["properties"]["venue"]["enum"],
                                 [*venues, None])
                self.assertEqual(self.complete("export", "--venue", "''"), venues)
                self.assertEqual([v for v in venues if f"`{v}`" not in (ROOT / "docs" / "venues.md").read_text()], [])

                names = {"id": get("/adjustments?q=Alvik")["adjustments"][0]["notice_id"], "isin": "ZZALV8D21",
                         "page": 1}
                self.shell("echo 'A letter from Valdoria' >letter.txt; exday ingest letter.txt")
                unrecognised = get("/notices?q=valdoria")["notices"][0]["notice_id"]
                description = get("/openapi.json")
                for path, item in description["paths"].items():
                    (method, operation), = item.items()
                    content = operation["responses"]["200"]["content"]
                    body = operation["requestBody"]["content"]["application/json"] if method == "post" else {}
                    edit = body.get("example")
                    if body:
                        validate(edit, body["schema"])
                    subject = {**names, "id": unrecognised} if path.endswith("draft") else names
                    answer = get(path.format(**subject), edit, *content)
                    schema = {"components": description["components"], **content.get("application/json", {})}
                    if "schema" in schema:
                        schema = json.loads(json.dumps(schema).replace("record.schema.json", ""))
                        validate(answer, {"$defs": SCHEMA["$defs"], **schema, **schema["schema"]})
            finally:
                server.terminate()

    def test_console_examples_run_and_print_what_they_show(self):
        examples = [example for page in PAGES for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.S)
                    for example in re.split(r"^\$ ", block, flags=re.M)[1:]]
        self.assertGreater(len(examples), 10)
        for example in examples:
            command, *shown = example.splitlines()
            printed = " ".join(self.shell(command).split())
            for line in shown:
                self.assertIn(" ".join(line.replace("...", "").split()), printed, command)
            if shown and not command.endswith("# an excerpt"):
                self.assertEqual(" ".join(" ".join(shown).split()), printed, f"{command} shows only an excerpt")

    def test_every_option_is_documented_and_completed(self):
        manual = "".join(page.read_text() for page in PAGES)
        self.assertIn("acknowledge", self.complete("''"))
        for command in self.complete("''"):
            self.assertIn(command, (ROOT / "docs" / "exday.1").read_text())
            self.assertIn("--db", self.complete(command, "--"))
            self.assertEqual([option for option in self.complete(command, "--") if option not in manual], [])

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")


unittest.main(argv=sys.argv[:1])
