#!/usr/bin/env python3
"""Loads 200 MB CSV files with axb and with numpy.loadtxt, in turns, each time in a new process.

Usage: benchmarks/csv/compare.py CLASSPATH [RUNS], where CLASSPATH is axb's jar.
Java's heap is capped at 2.9 times the matrix, so a run that ends has stayed under that.
"""
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile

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


def run(command):
    """Returns the seconds of loading, the process's CPU seconds and peak MB, and the checksum."""
    process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    seconds, bits = output.split()
    return float(seconds), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 976.6, bits


def main(classpath, runs=5):
    with tempfile.TemporaryDirectory() as folder:
        source = pathlib.Path(__file__).with_name("LoadCsv.java")
        subprocess.run(["javac", "-proc:none", "-cp", classpath, "-d", folder, source], check=True)
        file = os.path.join(folder, "A.csv")
        print("| Numbers | Matrix, MB | Reader | Load, s | Process CPU, s | Peak resident, MB |")
        print("|---|---|---|---|---|---|")
        for name, numeral, columns in FILES:
            size = int(subprocess.check_output([sys.executable, "-c", MAKE, file, numeral, str(columns)]))
            heap = f"-Xmx{int(2.9 * size) >> 20}m"
            readers = {
                "axb": ["java", heap, "-XX:+UseParallelGC", "-cp", classpath + os.pathsep + folder, "LoadCsv", file],
                "numpy": [sys.executable, "-c", LOAD, file],
            }
            turns = [[run(command) for command in readers.values()] for _ in range(int(runs))]
            if len({result[3] for turn in turns for result in turn}) != 1:
                sys.exit("the readers disagree on the numbers")
            for reader, results in zip(readers, zip(*turns)):
                load, cpu, peak = (statistics.median(r[k] for r in results) for k in range(3))
                print(f"| {name} | {size / 1e6:.0f} | {reader} | {load:.2f} | {cpu:.2f} | {peak:.0f} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
