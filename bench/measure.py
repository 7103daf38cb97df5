"""Time exday beside its baselines, in CPU seconds, and print the ratios."""
import argparse
import datetime
import json
import os
import random
import shlex
import shutil
import statistics
import subprocess
import time
from pathlib import Path
from typing import Callable

from timing import BUILD, EXDAY, JOBS, ROOT, Bench, Run, run, warm

# What is measured, its value and its bar.
Figures = list[tuple[str, float, str]]


def baselines(bench: Bench, pdfs: Path) -> dict[str, Callable[[], Run]]:
    pymupdf = f"/usr/bin/python3 {shlex.quote(str(ROOT / 'bench' / 'pymupdf_words.py'))}"
    return {"poppler-cpp": lambda: bench.halves(pdfs, shlex.quote(str(BUILD / "bench" / "poppler_floor"))),
            "PyMuPDF": lambda: bench.halves(pdfs, pymupdf)}


def against_baselines(name: str, took: dict[str, Run]) -> Figures:
    return [(f"{name}: time against {baseline}", took["exday, PDF"].seconds / took[baseline].seconds, bar)
            for baseline, bar in [("poppler-cpp", "at most 1.25"), ("PyMuPDF", "at most 0.8; the goal is 0.5")]]


def compare_backfills(bench: Bench, count: int, kind: str) -> Figures:
    pdfs, texts = bench.corpus(kind, count), bench.corpus("text", count)
    pdftotext = f"find \"$0\" -name '*0.pdf' | xargs -P{JOBS} -I@ pdftotext -layout @ /dev/null"
    took = bench.medians({
        "exday, PDF": lambda: bench.ingest(pdfs),
        "exday, PDF again": lambda: bench.ingest(pdfs, again=True),
        **baselines(bench, pdfs),
        "pdftotext, every tenth file": lambda: run(["sh", "-c", pdftotext, str(warm(pdfs))]),
        "exday, text": lambda: bench.ingest(texts),
    })
    ours = took["exday, PDF"].seconds
    size = sum(file.stat().st_size for file in texts.rglob("*.*"))
    return [*against_baselines("made PDFs", took),
            ("speed against pdftotext", 10 * took["pdftotext, every tenth file"].seconds / ours, "at least 4"),
            ("speed of text against PDF", ours / took["exday, text"].seconds, "at least 4"),
            ("speed of a second run", ours / took["exday, PDF again"].seconds, "at least 10"),
            ("store against its text notices", bench.database.stat().st_size / size, "at most 3")]


def compare_producers(bench: Bench, sources: list[Path], copies: int = 100) -> Figures:
    """Each copy ends in a comment of its own, so that none is skipped as known."""
    pdfs = bench.folder / "producers"
    shutil.rmtree(pdfs, ignore_errors=True)
    pdfs.mkdir()
    for source in sources:
        for copy in range(copies):
            (pdfs / f"{copy}-{source.name}").write_bytes(source.read_bytes() + f"%{copy}\n".encode())
    return against_baselines("several producers", bench.medians({
        "exday, PDF": lambda: bench.ingest(pdfs, is_made=False), **baselines(bench, pdfs)}))


def compare_folder(bench: Bench, pdfs: Path) -> Figures:
    """Each file once, start-up included."""
    if not any(pdfs.rglob("*.pdf")):
        raise SystemExit(f"{pdfs} holds no PDFs; name a folder with --pdfs")
    return against_baselines("a folder of PDFs", bench.medians({
        "exday, PDF": lambda: bench.ingest_any(pdfs), **baselines(bench, pdfs)}))


def compare_builds(bench: Bench, texts: Path, other: Path | None) -> Figures:
    if not other:
        return []
    ours, theirs = bench.medians({"exday, text": lambda: bench.ingest_any(texts),
                                  "the other build": lambda: bench.ingest_any(texts, program=str(other))}).values()
    return [("text: time against the other build", ours.seconds / theirs.seconds, "")]


def compare_starts(bench: Bench, pdfs: list[Path]) -> Figures:
    def each(command: str) -> Run:
        return run(["sh", "-c", f'for pdf in "$@" "$@" "$@"; do {command}; done; true', "sh", *map(str, pdfs)])
    ours, theirs = bench.medians({
        f"exday check, {3 * len(pdfs)} times": lambda: each(f'{shlex.quote(EXDAY)} check "$pdf"'),
        f"pdftotext, {3 * len(pdfs)} times": lambda: each('pdftotext -layout "$pdf" -'),
    }).values()
    return [("one PDF: time against pdftotext", ours.seconds / theirs.seconds, "at most 2")]


def compare_scans(bench: Bench) -> Figures:
    scans = bench.folder / "scans"
    if not scans.exists():
        scans.mkdir()
        for pdf in sorted(bench.corpus("pdf", 5).rglob("*.pdf")):
            run(["pdftoppm", "-gray", "-png", "-r", "300", str(pdf), str(scans / pdf.stem)])
    pages = len(list(scans.iterdir()))
    tesseract = 'for page in "$0"/*; do OMP_THREAD_LIMIT=1 tesseract "$page" - tsv 2>/dev/null; done'
    took = bench.medians({"exday": lambda: run([EXDAY, "check", "--timeout", "300", str(scans)]),
                          "tesseract": lambda: run(["sh", "-c", tesseract, str(scans)])})
    return [(f"scanned pages a second, {name}", pages / result.seconds, "") for name, result in took.items()]


def measure_prices(bench: Bench, symbols: int = 2000, days: int = 5000) -> Figures:
    prices = bench.folder / f"prices-{bench.seed}.csv"
    if not prices.exists():
        chance = random.Random(bench.seed)
        dates = [str(datetime.date(2006, 1, 2) + datetime.timedelta(day // 5 * 7 + day % 5)) for day in range(days)]
        with prices.open("w") as file:
            file.write("Date,Symbol,Close,Volume\n")
            for date in dates:
                file.writelines(f"{date},S{symbol},{chance.randrange(1000, 20000) / 100:.2f},1500\n"
                                for symbol in range(symbols))
    notices = bench.corpus("text", 100)
    [took] = bench.medians({"exday, prices": lambda: bench.ingest(notices, "--prices", str(prices))}).values()
    return [(f"{symbols * days:,} prices, seconds", took.seconds, "well under 60"),
            ("their largest process, MB", took.peak_megabytes, "at most 300")]


def measure_apply(bench: Bench, count: int, rows: int = 1_000_000) -> Figures:
    """The rows name the store's companies at random, and are dated before all its adjustments."""
    bench.ingest(bench.corpus("text", count))
    database = ["--db", str(bench.database)]
    names = run(["sqlite3", str(bench.database), "SELECT DISTINCT underlying FROM all_adjustments"]).output.splitlines()
    chance = random.Random(bench.seed)
    contracts, applied = bench.folder / "contracts.csv", bench.folder / "applied.csv"
    with contracts.open("w") as file:
        file.write("underlying,date,strike,size,quantity\n")
        file.writelines(f'"{chance.choice(names)}",1999-01-04,{chance.randrange(20, 400) / 2},100,'
                        f'{chance.randrange(-50, 50)}\n'
                        for _ in range(rows))
    command = [EXDAY, "apply", *database, "-o", str(applied), str(contracts)]
    [took] = bench.medians({"exday apply": lambda: run(command)}).values()
    with applied.open() as file:
        adjusted = sum(",adjusted," in line for line in file)
    return [(f"{rows:,} contracts applied, seconds", took.seconds, "under 30"),
            ("their process, MB", took.peak_megabytes, "at most 200"),
            ("of them adjusted, per cent", 100 * adjusted / rows, "")]


def compare_sizes(bench: Bench, count: int, kind: str) -> Figures:
    small, large = bench.corpus(kind, count), bench.corpus(kind, 10 * count)
    few, many = bench.medians({
        f"exday, {count:,} {kind}": lambda: bench.ingest(small),
        f"exday, {10 * count:,} {kind}": lambda: bench.ingest(large),
    }).values()
    print(f"{'its database':34}{bench.database.stat().st_size / 1e6:9.0f} MB")
    isin = run([EXDAY, "export", "--series", "--format", "json", "--db", str(bench.database),
                "--from", "2024-04-01", "--to", "2024-04-01", "--all"]).output.partition("\n")[0]
    lookup = [EXDAY, "lookup", "--db", str(bench.database), json.loads(isin)["old_isin"] if isin else "SE0000010004"]
    bench.medians({"exday lookup in it": lambda: run(lookup)})
    return [("time for ten times the notices", many.seconds / few.seconds, "at most 12"),
            ("largest process, MB", many.peak_megabytes, "at most 200")]


def seconds_under_watch(bench: Bench, archive: Path, notices: list[Path]) -> float:
    """From a notice's arrival to its record in the feed, while the whole archive is watched too."""
    folder = bench.folder / "incoming"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    command = [EXDAY, "ingest", "-q", "--format", "json", "--db", str(bench.database), "--watch", "--settle", "0"]
    with subprocess.Popen([*command, str(archive), str(folder)], stdout=subprocess.PIPE) as watcher:
        assert watcher.stdout
        unchanged, stored = 0, sum(1 for _ in archive.rglob("*.txt"))
        while unchanged < stored:
            unchanged += json.loads(watcher.stdout.readline())["files"]
        took = []
        for notice in notices:
            shutil.copy(notice, folder / ".new")
            start = time.perf_counter()
            (folder / ".new").rename(folder / notice.name)
            watcher.stdout.readline()
            took.append(time.perf_counter() - start)
        watcher.terminate()
    return statistics.median(took)


def add_tables_and_edits(bench: Bench, archive: Path) -> None:
    """Gives one notice in a hundred a detached table, and another an amendment."""
    tables = bench.folder / "tables"
    shutil.rmtree(tables, ignore_errors=True)
    tables.mkdir()
    database = ["--db", str(bench.database)]
    notices = sorted(archive.rglob("*.txt"))
    for notice in notices[50::100]:
        text = notice.read_text()
        (tables / f"{notice.stem}-isins.tsv").write_text(text[text.index("Old Series"):])
    run([EXDAY, "ingest", "-q", *database, str(tables)])
    for notice in notices[::100]:
        run([EXDAY, "amend", *database, str(notice), "conditions=checked", "--reason", "benchmark"])


def compare_growth(bench: Bench, count: int) -> Figures:
    figures = []
    for size in (count // 10, 10 * count):
        corpus = bench.corpus("text", size)
        bench.ingest(corpus)
        add_tables_and_edits(bench, corpus)
        latest = bench.folder / "latest"
        run([str(BUILD / "bench" / "make_corpus"), str(latest), "text", "15", str(bench.seed + 1)])
        arrival = seconds_under_watch(bench, corpus, sorted(latest.rglob("*.txt")))
        query = "SELECT underlying, ex_date, 1.25 FROM all_adjustments LIMIT 1"
        reference = bench.folder / "reference.csv"
        reference.write_text("underlying|ex_date|dividend\n" + run(["sqlite3", str(bench.database), query]).output)
        row = run([EXDAY, "ingest", "-q", "--db", str(bench.database), "--reference", str(reference),
                   str(bench.folder / "incoming")])
        figures += [(f"a new notice among {size:,}, seconds of waiting", arrival, ""),
                    (f"a reference row among {size:,}, seconds", row.seconds, "")]
    return figures


def compare_tables(bench: Bench) -> Figures:
    ratios = []
    for kind in ("text", "pdf"):
        corpora = {rows: str(bench.corpus(kind, 20, str(rows))) for rows in (1000, 10000)}
        short, long = bench.medians({
            f"check, 20 x 1,000 series, {kind}": lambda: run([EXDAY, "check", "-j1", corpora[1000]]),
            f"check, 20 x 10,000 series, {kind}": lambda: run([EXDAY, "check", "-j1", corpora[10000]]),
        }).values()
        ratios.append((f"time for ten times the series, {kind}", long.seconds / short.seconds, "about 10"))
    return ratios


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*",
                        help="of pdfs, backfill, text, producers, start, scans, prices, apply, scale, growth "
                             "and tables")
    parser.add_argument("--notices", type=int, default=10000, help="the scale test also takes ten times as many")
    parser.add_argument("--pdf-format", choices=["pdf", "bare-pdf"], default="pdf",
                        help="bare PDFs have no fonts or rules inside, and take Poppler the least time")
    parser.add_argument("--scale-format", choices=["text", "pdf"], default="text")
    parser.add_argument("--producers", type=Path, default=ROOT.parent / "shared" / "notices" / "omx",
                        help="a folder of notices as PDFs from several programs; the samples stand in for it")
    parser.add_argument("--pdfs", type=Path, default=ROOT.parent / "shared" / "real-pdfs",
                        help="a folder of any PDFs, for the part of that name")
    parser.add_argument("--against", type=Path, help="another build of exday, for the part named text")
    parser.add_argument("--texts", type=Path, help="a folder of notices for that part, in place of the made ones")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--folder", type=Path, default=BUILD / "corpus", help="keeps the corpus between runs")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:JOBS])
    bench = Bench(options.folder, options.seed, options.rounds)
    pdfs = sorted(options.producers.glob("*.pdf")) or sorted((ROOT / "samples").glob("*.pdf"))
    parts: dict[str, Callable[[], Figures]] = {
        "pdfs": lambda: compare_folder(bench, options.pdfs),
        "backfill": lambda: compare_backfills(bench, options.notices, options.pdf_format),
        "text": lambda: compare_builds(bench, options.texts or bench.corpus("text", options.notices), options.against),
        "producers": lambda: compare_producers(bench, pdfs),
        "start": lambda: compare_starts(bench, pdfs),
        "scans": lambda: compare_scans(bench),
        "prices": lambda: measure_prices(bench),
        "apply": lambda: measure_apply(bench, options.notices),
        "scale": lambda: compare_sizes(bench, options.notices, options.scale_format),
        "growth": lambda: compare_growth(bench, options.notices),
        "tables": lambda: compare_tables(bench),
    }
    if "text" in options.parts and not options.against:
        parser.error("the part named text needs --against")
    if unknown := set(options.parts) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    figures = [figure for part in options.parts or parts for figure in parts[part]()]
    print()
    for name, value, bar in figures:
        print(f"{name:44}{value:8.2f}   {bar}")


if __name__ == "__main__":
    main()
