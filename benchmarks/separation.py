"""How well adaptive and infomax separate real EEG, beside AMICA where AMICA_PROGRAM names it."""
import os
import resource
from pathlib import Path

import numpy as np
import scipy.io
import scipy.linalg
import scipy.signal
import scipy.stats

from harness import JAR, RECORDINGS, WORK, Dataset, output, saved

METHODS = "infomax", "adaptive"


def entropy(rows: np.ndarray) -> float:
    """The sum over the rows, in bits, from spacings (Vasicek 1976), less a constant."""
    gap, ordered = round(np.sqrt(rows.shape[1]) / 2), np.sort(rows)
    places = np.arange(rows.shape[1])
    spacings = ordered[:, np.minimum(places + gap, places[-1])] - ordered[:, np.maximum(places - gap, 0)]
    return float(np.log2(np.maximum(spacings, 1e-30)).mean(1).sum())


def information_removed(unmixing: np.ndarray, x: np.ndarray) -> float:
    """How much less mutual information the components have than the channels, in bits a sample."""
    return entropy(x) - entropy(unmixing @ x) + np.linalg.slogdet(unmixing)[1] / np.log(2)


def prepared(name: str) -> np.ndarray:
    """Channels x samples. Epochs lose their means, continuous data all below 1 Hz, and dependent channels go."""
    data = Dataset.read(name, RECORDINGS / f"{name}.set").data.astype(float)
    if data.shape[2] == 1:
        x = scipy.signal.sosfiltfilt(scipy.signal.butter(4, 1, "highpass", fs=128, output="sos"), data[:, :, 0])
    else:
        x = (data - data.mean(1, keepdims=True)).reshape(len(data), -1, order="F")
    covariance = np.cov(x)
    rank = np.linalg.matrix_rank(covariance, hermitian=True, tol=1e-6 * x.var())
    return x[np.sort(scipy.linalg.qr(covariance, pivoting=True)[2][:rank])]


def ours(method: str, parts: list) -> list:
    """The unmixing matrix of each part, from one process."""
    files = [saved("part", part.astype(np.float32)[:, :, None], 128.0, WORK / f"part{i}.set").path for i, part in enumerate(parts)]
    output(["java", "-jar", JAR, "run", method, *files, "--out-dir", "unmixed", "--overwrite"])
    stored = [scipy.io.loadmat(WORK / "unmixed" / file.name, simplify_cells=True, appendmat=False)["EEG"] for file in files]
    return [eeg["icaweights"] @ eeg["icasphere"] for eeg in stored]


def amica(x: np.ndarray) -> np.ndarray:
    """With the defaults of its file amicadefs.param, which lies beside the program."""
    program = Path(os.environ["AMICA_PROGRAM"])
    x.T.astype("<f4").tofile(WORK / "amica.fdt")
    settings = dict(line.split(None, 1) for line in program.with_name("amicadefs.param").read_text().splitlines() if line.strip())
    settings.update(files="amica.fdt", outdir="amica/", data_dim=len(x), field_dim=x.shape[1], pcakeep=len(x), max_threads=2, write_LLt=0)
    (WORK / "amica").mkdir(exist_ok=True)
    (WORK / "amica.param").write_text("".join(f"{name} {value}\n" for name, value in settings.items()))
    output([program, "amica.param"], OPENBLAS_NUM_THREADS="1")
    weights, sphere = (np.fromfile(WORK / "amica" / name).reshape(len(x), -1, order="F") for name in "WS")
    return weights @ sphere


def processor_seconds() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def alternate_eighths(x: np.ndarray) -> list:
    eighth = np.arange(x.shape[1]) * 8 // x.shape[1]
    return [x[:, eighth % 2 == half] for half in (0, 1)]


def held_out(found: list, halves: list) -> float:
    """The bits that each half's unmixing removes from the other."""
    return np.mean([information_removed(w, rest) for w, rest in zip(found, halves[::-1])])


def held_out_bits(names: tuple = ("eeglab_data", "bi2012_p300", "vanvliet_n400", "uci_visual_objects", "glitches")) -> None:
    """Fitted on alternate eighths and scored on the rest, both ways round."""
    fits = {method: lambda parts, method=method: ours(method, parts) for method in METHODS}
    if "AMICA_PROGRAM" in os.environ:
        fits["AMICA"] = lambda parts: [amica(part) for part in parts]
    print("| bits (processor seconds for a fit) | " + " | ".join(fits) + " |")
    for name in names:
        x, random = prepared("eeglab_data" if name == "glitches" else name), np.random.default_rng(1)
        bad = (name == "glitches") * (random.random(x.shape[1]) < 0.001) * 50 * x.std() * random.normal(size=x.shape)
        cells = []
        for fit in fits.values():
            start = processor_seconds()
            found = fit(alternate_eighths(x + bad))
            cells.append(f"{held_out(found, alternate_eighths(x)):.3f} ({(processor_seconds() - start) / 2:.1f})")
        print(f"| {name} | " + " | ".join(cells) + " |", flush=True)


def subjects_bits() -> None:
    """The held-out bits that adaptive gains over infomax in each subject of the two studies."""
    print("| study | mean gain | least | most |")
    for study in "study", "p3_study":
        gains = []
        for path in sorted((RECORDINGS.parent / study).glob("*.set")):
            halves = alternate_eighths(prepared(f"../{study}/{path.stem}"))
            gains.append(held_out(ours("adaptive", halves), halves) - held_out(ours("infomax", halves), halves))
        print(f"| {study} | {np.mean(gains):.2f} | {min(gains):.2f} | {max(gains):.2f} |", flush=True)


def planted_sources(kinds: tuple = ("line noise", "glances", "rare glances", "glances to two targets", "EEG")) -> None:
    """The best correlation of a component with a source that is added to real EEG, at twice the size of that EEG along its map."""
    def source(kind: str, count: int, random) -> np.ndarray:
        times = np.arange(count) / 128
        if kind == "line noise":
            return np.sin(2 * np.pi * (50 * times + np.cumsum(random.normal(size=count)) / 200))
        if "glances" in kind:
            # The gaze jumps about once a second, and rests in the middle for half of the time, or for most of it.
            sizes = random.normal(size=count)
            places = (np.sign(sizes) if kind.endswith("targets") else sizes) * (random.random(count) < (0.15 if kind.startswith("rare") else 0.5))
            return places[np.cumsum(random.random(count) < 1 / 128)]
        donor = prepared("bi2012_p300")
        return np.roll(donor[random.integers(len(donor))], random.integers(50_000))[:count]

    print("| planted | " + " | ".join(METHODS) + " |")
    hosts = [prepared(name)[:, :15_000] for name in ("eeglab_data", "vanvliet_n400", "uci_visual_objects")]
    for kind in kinds:
        sources, parts = [], []
        for seed in range(12):
            x, random = hosts[seed % 3], np.random.default_rng(seed)
            sources.append(scipy.stats.zscore(source(kind, x.shape[1], random)))
            parts.append(x + np.outer(scipy.linalg.sqrtm(np.cov(x)).real @ random.normal(size=len(x)) * 2 / np.sqrt(len(x)), sources[-1]))
        found = [np.mean([np.abs(np.corrcoef(truth, w @ x)[0, 1:]).max() for truth, x, w in zip(sources, parts, ours(method, parts))]) for method in METHODS]
        print(f"| {kind} | " + " | ".join(f"{r:.3f}" for r in found) + " |", flush=True)
