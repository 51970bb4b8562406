"""Just enough EDF for the measuring scripts: one rate, one-second records, and annotations are passed over."""
import numpy as np

FIELDS = (("label", 16), ("transducer", 80), ("unit", 8), ("low", 8), ("high", 8),
          ("digital_low", 8), ("digital_high", 8), ("filter", 80), ("count", 8), ("reserved", 32))


def read(path):
    """Returns the labels, the rate in Hz, and the samples as channels by time."""
    with open(path, "rb") as file:
        head = file.read(256)
        channels = int(head[252:])
        columns = {name: [file.read(width).decode("latin-1").strip() for _ in range(channels)]
                   for name, width in FIELDS}
        count = int(columns["count"][0])
        records = np.fromfile(file, "<i2").reshape(-1, sum(map(int, columns["count"])))
    channels -= columns["label"][-1] == "EDF Annotations"
    columns = {name: values[:channels] for name, values in columns.items()}
    digital = records[:, :channels * count].reshape(-1, channels, count)
    low, high, digital_low, digital_high = (
        np.array(columns[name], float)[:, None] for name in ("low", "high", "digital_low", "digital_high"))
    digital = digital.transpose(1, 0, 2).reshape(channels, -1)
    samples = low + (digital - digital_low) * (high - low) / (digital_high - digital_low)
    return columns["label"], count / float(head[244:252]), samples


def write(path, labels, rate_hz, samples, repeats=1):
    """Writes whole seconds of samples, so many times over, each channel over its own range."""
    channels, seconds = len(labels), samples.shape[1] // rate_hz
    limits = np.ceil(np.abs(samples).max(1)).astype(int) + 1
    values = {"label": labels, "unit": ["uV"] * channels, "low": -limits, "high": limits,
              "digital_low": [-32767] * channels, "digital_high": [32767] * channels,
              "count": [rate_hz] * channels}
    head = f"{0:<8}{'':160}01.01.0000.00.00{256 * (channels + 1):<8}{'':44}{seconds * repeats:<8}{1:<8}{channels:<4}"
    head += "".join(f"{value:<{width}}" for name, width in FIELDS for value in values.get(name, [""] * channels))
    digital = np.round(samples[:, :seconds * rate_hz] / limits[:, None] * 32767).astype("<i2")
    records = digital.reshape(channels, seconds, rate_hz).transpose(1, 0, 2).tobytes()
    with open(path, "wb") as file:
        file.write(head.encode("latin-1"))
        for _ in range(repeats):
            file.write(records)
