"""nwqec on one file, in a process of its own: with_nwqec.py EPSILON INPUT OUTPUT SECONDS.

The file SECONDS gets the time from reading the input to writing the output, which leaves
out the start of Python and the import. Nothing else is imported, so the process is as
short as a user's own script would be.
"""

import sys
import time

import nwqec


def main() -> None:
    epsilon, source, target, timing = sys.argv[1:]
    start = time.perf_counter()
    circuit = nwqec.load_qasm(source)
    nwqec.to_clifford_t(circuit, rz_err="total", epsilon=float(epsilon)).save_qasm(target)
    seconds = time.perf_counter() - start
    with open(timing, "w") as file:
        print(seconds, file=file)


if __name__ == "__main__":
    main()
