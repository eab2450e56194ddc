"""`make benchmark`: measure every speed target and print a table. Arguments choose the groups."""

import os
import platform
import sys

from tests.benchmarks import app, searching, shares, site, solving

GROUPS = {"shares": shares, "solving": solving, "searching": searching, "app": app, "site": site}


def main(names):
    if unknown := set(names) - set(GROUPS):
        sys.exit(f"There is no benchmark called {', '.join(unknown)}. Choose from: {', '.join(GROUPS)}.")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work | Target | Measured | Met |\n|---|---|---|---|")
    missed = False
    for name in names or GROUPS:
        for work, target, measured, met in GROUPS[name].measure():
            print(f"| {work} | {target} | {measured} | {'yes' if met else '**no**'} |", flush=True)
            missed |= not met
    return missed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
