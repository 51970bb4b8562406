"""Kills `sharpwave ward` 20 times with SIGKILL, and checks every journal and recording after each.

Then suspends it, and measures what 16 beds cost. It reads /proc, and has MNE open every file if MNE is there.
usage: ward.py SCRATCH_FOLDER [SEED]
"""
import datetime
import importlib.util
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
BEDS = 16
folder = Path(sys.argv[1])
rng = random.Random(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
started = []


def start(*words, options=""):
    started.append(subprocess.Popen([SHARPWAVE, *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                                    env={**os.environ, "SHARPWAVE_OPTS": options}))
    return started[-1]


def require(promise, otherwise):
    if not promise:
        sys.exit(f"broken: {otherwise}")


def wait_until(condition, what):
    deadline = time.monotonic() + 120
    while not condition():
        require(time.monotonic() < deadline, f"still waiting for {what}")
        time.sleep(0.1)


def amplifiers(count):
    names = [f"bed-{i}-{uuid.uuid4().hex[:8]}" for i in range(count)]
    return names, [start("replay", folder / "patient.edf", "--name", name, "--loop", "--no-wait",
                         options="-Xmx48m -XX:+UseSerialGC -XX:TieredStopAtLevel=1") for name in names]


def ward(names):
    return start("ward", folder / "ward", "--monitor=0", *(f"--stream={name}" for name in names), options="-Xmx512m")


def recordings(name):
    return sorted((folder / "ward" / name).glob("*.bdf"))


def journal(name):
    path = folder / "ward" / name / "journal.jsonl"
    return [json.loads(line) for line in path.read_bytes().split(b"\n")[:-1]] if path.exists() else []


def end_of(path):
    """The time of a file's last sample, once its size is seen to agree with its header."""
    head = path.read_bytes()[:256 * 40]
    signals, records = int(head[252:256]), int(head[236:244])
    record_bytes = 3 * sum(int(head[256 + 216 * signals + 8 * i:][:8]) for i in range(signals))
    held = (path.stat().st_size - 256 * (signals + 1)) / record_bytes
    require(records <= held <= records + 1, f"{path} has {held} records, and its header says {records}")
    return datetime.datetime.strptime(path.stem, "%Y%m%dT%H%M%S.%f%z").timestamp() + records * float(head[244:252])


def kill_ward():
    names, sources = amplifiers(2)
    most_lost = 0
    for kill in range(KILLS):
        running = ward(names)
        wait_until(lambda: all(len(recordings(name)) > kill for name in names), "a new file on every bed")
        time.sleep(2 * rng.random())
        killed_at = time.time()
        running.kill()
        running.wait()
        for name in names:
            most_lost = max(most_lost, killed_at - max(map(end_of, recordings(name))))
            require(all(line["bed"] == name for line in journal(name)), "a line does not name its bed")
    require(most_lost <= 2, f"a kill lost {most_lost:.1f} s")
    for name in names:
        subprocess.run([SHARPWAVE, "detect", folder / "ward" / name], check=True, capture_output=True)
    files = [path for name in names for path in recordings(name)]
    print(f"kills\t{KILLS}\nfiles, all whole\t{len(files)}\nmost lost by a kill, s\t{most_lost:.2f}")
    if importlib.util.find_spec("mne"):
        import mne
        print("files that MNE opens", sum(mne.io.read_raw_bdf(path, preload=True, verbose="error").n_times > 0 for path in files), sep="\t")
    running = ward(names)
    wait_until(lambda: len(recordings(names[0])) > KILLS, "the last run")
    running.send_signal(signal.SIGSTOP)
    time.sleep(4)
    running.send_signal(signal.SIGCONT)
    wait_until(lambda: any(line["kind"] == "process_stalled" for line in journal(names[0])), "the stall in the journal")
    print("a suspension is in the journal\tyes")
    for process in (running, *sources):
        process.kill()


def measure_cost():
    names, _ = amplifiers(BEDS)
    running = ward(names)
    wait_until(lambda: all((folder / "ward" / name).exists() and recordings(name) for name in names), "every bed")

    def used_seconds():
        return sum(map(int, Path(f"/proc/{running.pid}/stat").read_text().rsplit(")")[1].split()[11:13])) / os.sysconf("SC_CLK_TCK")

    time.sleep(60)  # The compiler's work is no part of a night's.
    before = used_seconds()
    time.sleep(30)
    print(f"cores that {BEDS} beds of 32 channels at 512 Hz take, in a 512 MB heap\t{(used_seconds() - before) / 30:.2f}")
    require(not any(line["kind"] in ("pipeline_failed", "gap") for name in names for line in journal(name)), "a bed lost signal")


try:
    subprocess.run([SHARPWAVE, "simulate", folder / "patient", "--seconds=300", "--channels=32", "--rate=512"], check=True, capture_output=True)
    kill_ward()
    measure_cost()
finally:
    for process in started:
        process.kill()
