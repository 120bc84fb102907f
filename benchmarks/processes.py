"""What a user waits for: whole processes, ours and the peers', each as the median of several starts."""
import os
import shutil
import sys
import time

import numpy as np
import scipy.io

from harness import JAR, RECORDINGS, ROOT, WORK, Dataset, mixture, output, saved, tutorial
from separation import METHODS, information_removed
from studies import study

STARTS = 1, 2, 3


def real_recordings() -> list[Dataset]:
    subject = sorted((RECORDINGS.parent / "study").glob("*.set"))[0]
    return [tutorial(), Dataset.read("a study subject", subject), Dataset.read("UCI", RECORDINGS / "uci_visual_objects.set")]


def timed(command: list, **environment: str) -> float:
    start = time.perf_counter()
    output(command, **environment)
    return time.perf_counter() - start


def stored(name: str) -> dict:
    return scipy.io.loadmat(WORK / name, simplify_cells=True, appendmat=False)["EEG"]


def peer_run(peer: str, data: Dataset, seed: int) -> tuple[float, float]:
    if peer.startswith("`runica`"):
        script = f"addpath('{ROOT}/benchmarks'); runica_process('{data.path}')"
        seconds = timed(["octave-cli", "--norc", "--eval", script], OPENBLAS_NUM_THREADS="1")
    else:
        seconds = timed([sys.executable, ROOT / "benchmarks/peer_process.py", data.path, seed])
    return seconds, information_removed(np.loadtxt(WORK / "peer.txt"), data.flat)


def in_turns(commands: list, rounds: int) -> np.ndarray:
    """[command][way]: the median seconds through the launcher, as a bare jar, and on the Java in ERPSEP_JAVA8.

    They take turns, so that a slow minute of the machine is slow for all."""
    ways = [[ROOT / "erpsep"], ["java", "-jar", JAR]] + [[home + "/bin/java", "-jar", JAR] for home in [os.environ.get("ERPSEP_JAVA8")] if home]
    output([ROOT / "erpsep", "methods"])
    return np.median([[[timed([*way, *command, "--overwrite"]) for way in ways] for command in commands] for _ in range(rounds)], 0)


def cells(seconds: np.ndarray) -> str:
    return " | ".join([f"{s:.2f}" for s in seconds] + [""] * (3 - len(seconds)))


def methods_in_turns(methods: tuple, data: Dataset, rounds: int) -> np.ndarray:
    """The same for methods, each of which writes METHOD.set."""
    return in_turns([["run", method, data.path, "-o", f"{method}.set"] for method in methods], rounds)


def print_commands(commands: dict, rounds: int) -> None:
    print("| command | s | `java -jar` | on Java 8 |\n|---|---|---|---|")
    for name, seconds in zip(commands, in_turns(list(commands.values()), rounds)):
        print(f"| {name} | {cells(seconds)} |", flush=True)


def ica_processes() -> None:
    """Seconds, and the bits that are removed from the fitted samples. Octave's runica is slow, and starts once."""
    print("| data | method | s | `java -jar` | on Java 8 | bits |\n" + "|---" * 6 + "|")
    for data in real_recordings():
        for method, seconds in zip(METHODS, methods_in_turns(METHODS, data, 7)):
            eeg = stored(f"{method}.set")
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
    print_commands(commands, 7)


def large_processes() -> None:
    """The same on larger, simulated data."""
    (WORK / "labels.csv").write_text("label\n" + "0\n1\n" * 200)
    study(20)
    commands = {
        "`run contrast`, 64 x 500 x 400":
            ["run", "contrast", mixture(64, 500, 400).path, "--metadata", "labels.csv", "--events", "label=1", "--versus", "label=0", "-o", "out.set"],
        "`measure --latency on`, 64 x 500 x 500": ["measure", mixture(64, 500, 500).path, "--window", 250, 650, "--latency", "on", "-o", "trials.csv"],
        "`group`, 20 subjects of 64 x 250 x 200": ["group", "study", "--events", "a", "--versus", "b", "--window", 50, 700, "--out-dir", "group"],
        **{f"`run sound`, {data.name}": ["run", "sound", data.path, "-o", "out.set"] for data in (mixture(64, 500, 200), mixture(64, 500, 2000))},
    }
    print_commands(commands, 3)
    shutil.rmtree(WORK / "study")


def response_in_white_noise(channels: int, samples: int, trials: int) -> Dataset:
    random = np.random.default_rng(1)
    sources = random.standard_normal((channels, samples * trials), np.float32)
    sources[0] += np.tile(np.exp(-(((np.arange(samples) - 0.4 * samples) / (0.05 * samples)) ** 2)), trials)
    data = (random.standard_normal((channels, channels), np.float32) @ sources).reshape((channels, samples, trials), order="F")
    return saved(f"{channels} x {samples:,} x {trials}", data, 1000.0)


def erp_processes() -> None:
    methods = "maxsnr", "auto", "regbss"
    print("| data | method | s | `java -jar` | on Java 8 | SNR |\n" + "|---" * 6 + "|")
    for data in tutorial(), response_in_white_noise(128, 1000, 600), response_in_white_noise(256, 500, 200):
        for method, seconds in zip(methods, methods_in_turns(methods, data, 3)):
            print(f"| {data.name} | `{method}` | {cells(seconds)} | {stored(f'{method}.set')['etc']['erpsep']['snr'][0]:.3g} |", flush=True)
