"""What a user waits for: whole processes, ours and the peers', each as the median of several starts."""
import os
import sys
import time

import numpy as np
import scipy.io

from harness import JAR, RECORDINGS, ROOT, WORK, Dataset, output, saved, tutorial
from separation import METHODS, information_removed

STARTS = 1, 2, 3


def real_recordings() -> list[Dataset]:
    subject = sorted((RECORDINGS.parent / "study").glob("*.set"))[0]
    return [tutorial(), Dataset.read("a study subject", subject), Dataset.read("UCI", RECORDINGS / "uci_visual_objects.set")]


def timed(command: list, **environment: str) -> float:
    start = time.perf_counter()
    output(command, **environment)
    return time.perf_counter() - start


def our_runs(data: Dataset, method: str, *flags: object) -> list[tuple[float, dict]]:
    """The seconds and the stored dataset of each start."""
    runs = []
    for seed in STARTS:
        seconds = timed(["java", "-jar", JAR, "run", method, data.path, *flags, "--seed", seed, "-o", "out.set", "--overwrite"])
        runs.append((seconds, scipy.io.loadmat(WORK / "out.set", simplify_cells=True, appendmat=False)["EEG"]))
    return runs


def peer_run(peer: str, data: Dataset, seed: int) -> tuple[float, float]:
    if peer.startswith("`runica`"):
        script = f"addpath('{ROOT}/benchmarks'); runica_process('{data.path}')"
        seconds = timed(["octave-cli", "--norc", "--eval", script], OPENBLAS_NUM_THREADS="1")
    else:
        seconds = timed([sys.executable, ROOT / "benchmarks/peer_process.py", data.path, seed])
    return seconds, information_removed(np.loadtxt(WORK / "peer.txt"), data.flat)


def in_turns(commands: list, rounds: int = 7) -> np.ndarray:
    """[command][way]: the median seconds through the launcher, as a bare jar, and on the Java in ERPSEP_JAVA8.

    They take turns, so that a slow minute of the machine is slow for all."""
    ways = [[ROOT / "erpsep"], ["java", "-jar", JAR]] + [[home + "/bin/java", "-jar", JAR] for home in [os.environ.get("ERPSEP_JAVA8")] if home]
    output([ROOT / "erpsep", "methods"])
    return np.median([[[timed([*way, *command, "--overwrite"]) for way in ways] for command in commands] for _ in range(rounds)], 0)


def cells(seconds: np.ndarray) -> str:
    return " | ".join([f"{s:.2f}" for s in seconds] + [""] * (3 - len(seconds)))


def ica_processes() -> None:
    """Seconds, and the bits that are removed from the fitted samples. Octave's runica is slow, and starts once."""
    print("| data | method | s | `java -jar` | on Java 8 | bits |\n" + "|---" * 6 + "|")
    for data in real_recordings():
        for method, seconds in zip(METHODS, in_turns([["run", method, data.path, "-o", f"{method}.set"] for method in METHODS])):
            eeg = scipy.io.loadmat(WORK / f"{method}.set", simplify_cells=True, appendmat=False)["EEG"]
            print(f"| {data.name} | `{method}` | {cells(seconds)} | {information_removed(eeg['icaweights'] @ eeg['icasphere'], data.flat):.2f} |", flush=True)
        for peer, starts in ("Picard", STARTS), ("`runica`, extended", STARTS[:1]):
            seconds, bits = np.median([peer_run(peer, data, seed) for seed in starts], 0)
            print(f"| {data.name} | {peer} | {seconds:.1f} | | | {bits:.2f} |", flush=True)


def everyday_processes() -> None:
    """What is run most, on real recordings."""
    shared = RECORDINGS.parent
    commands = {
        "`run maxsnr`, tutorial": ["run", "maxsnr", tutorial().path, "-o", "out.set"],
        "`run contrast`, UCI": ["run", "contrast", RECORDINGS / "uci_visual_objects.set", "--events", "S1_obj", "--versus", "S2_match,S2_nomatch", "-o", "out.set"],
        "`group`, 2 x 2, 40 subjects' averages": ["group", shared / "averages/n170", "--model", "image * object", "--window", 50, 750, "--out-dir", "group"],
    }
    print("| command | s | `java -jar` | on Java 8 |\n|---|---|---|---|")
    for name, seconds in zip(commands, in_turns(list(commands.values()))):
        print(f"| {name} | {cells(seconds)} |", flush=True)


def response_in_white_noise(channels: int, samples: int, trials: int) -> Dataset:
    random = np.random.default_rng(1)
    sources = random.standard_normal((channels, samples * trials), np.float32)
    sources[0] += np.tile(np.exp(-(((np.arange(samples) - 0.4 * samples) / (0.05 * samples)) ** 2)), trials)
    data = (random.standard_normal((channels, channels), np.float32) @ sources).reshape((channels, samples, trials), order="F")
    return saved(f"{channels} x {samples:,} x {trials}", data, 1000.0)


def erp_processes() -> None:
    print("| data | `maxsnr`, s | SNR | `auto`, s | times `maxsnr` | SNR | `regbss`, s | times `maxsnr` | SNR |\n" + "|---" * 9 + "|")
    for data in *real_recordings(), response_in_white_noise(128, 1000, 600), response_in_white_noise(256, 500, 200):
        figures = [np.median([(s, eeg["etc"]["erpsep"]["snr"][0]) for s, eeg in our_runs(data, method)], 0) for method in ("maxsnr", "auto", "regbss")]
        (least, best), others = figures[0], figures[1:]
        print(f"| {data.name} | {least:.1f} | {best:.3g} |" + "".join(f" {s:.1f} | {s / least:.1f} | {snr:.3g} |" for s, snr in others), flush=True)
