#!/usr/bin/env python3
"""Writes the version 1 sample model from docs/files-and-training/model-format.md alone, without the Java writer."""
import zlib
from pathlib import Path
from struct import pack


def text(string):
    data = string.encode()
    return pack(">I", len(data)) + data


def counted(*items):
    return pack(">I", len(items)) + b"".join(items)


def split(feature, threshold):
    return pack(">Hf", feature, threshold)


def pure(index):
    return pack(">H", 0x8000 + index)


def mixed(*shares):
    return pack(f">H{len(shares)}f", 0xFFFF, *shares)


forest = (
    text("hfo") + text("forest")
    + counted(text("power"), text("cycles"))
    + counted(text("background"), text("ripple"), text("spike"))
    + counted(split(0, 2.5), pure(0), split(1, 4), pure(2), mixed(0.25, 0.75, 0),
              mixed(0.5, 0.25, 0.25))
)
settings = counted(text("band") + text("80-500"), text("window") + text("0.15"))
body = text("A sample, in \u00b5V.") + settings + counted(forest)
header = b"\x89SWM\r\n\x1a\n" + pack(">III", 1, len(body), zlib.crc32(body))
path = Path(__file__).resolve().parents[1] / "resources/dev/sharpwave/model/version-1.swm"
path.write_bytes(header + body)
