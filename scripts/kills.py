"""Kills `sharpwave watch` 20 times with SIGKILL, and checks its journal after each.

Then kills and freezes the amplifier's process, and times the announcement.
usage: kills.py SCRATCH_FOLDER [SEED]
"""
import json
import os
import random
import signal
import subprocess
import sys
import time
import uuid
from pathlib import Path

SHARPWAVE = Path(__file__).resolve().parent.parent / "sharpwave"
KILLS = 20
folder = Path(sys.argv[1])
rng = random.Random(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
journal = folder / "journal.jsonl"
stream = f"kills-{uuid.uuid4()}"
started = []


def start(*words, out=subprocess.DEVNULL):
    started.append(subprocess.Popen([SHARPWAVE, *map(str, words)], stdout=out, stderr=subprocess.DEVNULL))
    return started[-1]


def replay(speed):
    return start("replay", folder / "patient.edf", "--name", stream, "--loop", "--no-wait", "--speed", speed)


def lines(since=0):
    """The whole lines, each of which must parse; and whether a torn one follows."""
    *whole, tail = (journal.read_bytes() if journal.exists() else b"")[since:].split(b"\n")
    return [json.loads(line) for line in whole], bool(tail)


def whole_bytes():
    return journal.read_bytes().rfind(b"\n") + 1 if journal.exists() else 0


def await_line(kinds, since):
    deadline = time.monotonic() + 60
    while not any(line["kind"] in kinds.split(" or ") for line in lines(since)[0]):
        if time.monotonic() > deadline:
            sys.exit(f"no {kinds} line came")
        time.sleep(0.01)


def require(promise, otherwise):
    if not promise:
        sys.exit(f"broken: {otherwise}")


def kill_watch():
    rules = folder / "rules.ini"
    rules.write_text("[busy]\nwhen = spike_rate\nabove = 5\nsummed = yes\n")
    amplifier = replay(30)
    raised, torn_by_kill, torn_here, printed_rows, before = set(), 0, 0, 0, b""
    for kill in range(KILLS + 1):
        since, was_torn = whole_bytes(), lines()[1]
        with open(folder / "table.tsv", "w") as table:
            watch = start("watch", "--stream", stream, "--journal", journal, "--alerts", rules, out=table)
            await_line("detection", since)
            time.sleep(1.5 * rng.random())
            watch.send_signal(signal.SIGKILL if kill < KILLS else signal.SIGTERM)
            watch.wait()
        require(journal.read_bytes().startswith(before), "an earlier line changed")
        run, torn = lines(since)
        require([line["seq"] for line in run] == list(range(len(run))), "a line is missing or doubled")
        require(was_torn == (run[0]["kind"] == "mended"), "a torn line was not mended")
        again = {line["id"] for line in run if line["kind"] == "alert" and line["from_earlier_run"]}
        require(again == raised, "the unacknowledged alerts were not raised again")
        raised |= {line["id"] for line in run if line["kind"] == "alert"}
        rows = [row.split("\t") for row in (folder / "table.tsv").read_text().split("\n")[1:-1]]
        kept = [line for line in run if line["kind"] == "detection"]
        require(len(kept) >= len(rows), "a printed event is not in the journal")
        for row, line in zip(rows, kept):
            require(abs(float(row[0]) - line["onset"]) < 1e-3 and row[3] == line["channel"], "a row differs")
        printed_rows += len(rows)
        torn_by_kill += torn
        before = journal.read_bytes()[: whole_bytes()]
        # A kill seldom lands inside a write, so every other one is made to look as if it had.
        if kill < KILLS and kill % 2 and not torn:
            with open(journal, "ab") as file:
                file.write(json.dumps(run[-1]).encode()[: rng.randrange(1, 60)])
            torn_here += 1
    require(lines()[0][-1]["kind"] == "stopped", "the last run did not end its journal")
    amplifier.kill()
    print(f"kills\t{KILLS}\nlines, all readable\t{len(lines()[0])}\nrows printed, all journalled\t{printed_rows}")
    print(f"alerts, all raised again\t{len(raised)}")
    print(f"lines torn by a kill\t{torn_by_kill}\nlines torn on purpose\t{torn_here}")


def kill_amplifier():
    watch = start("watch", "--stream", stream, "--journal", journal)
    for name, number in (("killed", signal.SIGKILL), ("frozen", signal.SIGSTOP)):
        slowest = 0
        for _ in range(3):
            since = whole_bytes()
            amplifier = replay(1)
            # Not any detection: the last amplifier's open events are still being closed.
            await_line("source_connected or signal_restored", since)
            await_line("detection", whole_bytes())
            since, began = whole_bytes(), time.monotonic()
            os.kill(amplifier.pid, number)
            await_line("signal_lost", since)
            slowest = max(slowest, time.monotonic() - began)
            amplifier.kill()
        print(f"slowest announcement of a {name} amplifier, s\t{slowest:.2f}")
    require(watch.poll() is None, "watch did not survive")


try:
    subprocess.run([SHARPWAVE, "simulate", folder / "patient", "--seconds=120"], check=True, stdout=subprocess.DEVNULL)
    kill_watch()
    kill_amplifier()
finally:
    for process in started:
        process.kill()
