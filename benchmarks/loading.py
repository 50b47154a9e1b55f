"""Loads 200 MB CSV files with axb and with numpy.loadtxt, in turns, each time in a new process.

Java's heap is capped at 2.9 times the matrix, so a run that ends has stayed under that.
"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import namedtuple

from harness import REPEATS, compiled, java

FILES = [("17 digits", "%.17g", 20), ("2 decimals", "%.2f", 20), ("integers", "%d", 200)]
MAKE = """
import io, sys, numpy
text = io.BytesIO()
values = 100 * numpy.random.default_rng(0).standard_normal((5000, int(sys.argv[3])))
numpy.savetxt(text, values, sys.argv[2], ",")
copies = round(200e6 / text.tell())
with open(sys.argv[1], "wb") as file:
    for _ in range(copies | 1):  # odd, so that the copies' bits do not cancel
        file.write(text.getvalue())
print(values.nbytes * (copies | 1))
"""
LOAD = """
import sys, time, numpy
start = time.perf_counter()
A = numpy.loadtxt(sys.argv[1], delimiter=",")
print(time.perf_counter() - start, numpy.bitwise_xor.reduce(A.view("i8"), axis=None))
"""


Run = namedtuple("Run", "output seconds cpu peak")


def whole_process(command):
    """Runs a command, and returns what it prints, its seconds, its CPU seconds and its peak resident MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return Run(output, time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 976.6)


def load(command):
    """Returns the seconds of loading, the process's CPU seconds and peak MB, and the checksum."""
    run = whole_process(command)
    seconds, bits = run.output.split()
    return float(seconds), run.cpu, run.peak, bits


def csv_files():
    with tempfile.TemporaryDirectory() as folder, compiled("LoadCsv") as classes:
        file = os.path.join(folder, "A.csv")
        for name, numeral, columns in FILES:
            size = int(subprocess.check_output([sys.executable, "-c", MAKE, file, numeral, str(columns)]))
            heap = f"-Xmx{int(2.9 * size) >> 20}m"
            readers = {
                "axb": java(classes, heap, "LoadCsv", file),
                "numpy": [sys.executable, "-c", LOAD, file],
            }
            turns = [[load(command) for command in readers.values()] for _ in range(REPEATS)]
            if len({result[3] for turn in turns for result in turn}) != 1:
                sys.exit("the readers disagree on the numbers")
            for reader, results in zip(readers, zip(*turns)):
                seconds, cpu, peak = (statistics.median(r[k] for r in results) for k in range(3))
                yield name, f"{size / 1e6:.0f}", reader, f"{seconds:.2f}", f"{cpu:.2f}", f"{peak:.0f}"


HEADINGS = ("Numbers", "Matrix, MB", "Reader", "Load, s", "Process CPU, s", "Peak resident, MB")
CASES = {"csv": csv_files}
