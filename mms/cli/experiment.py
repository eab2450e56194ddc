"""Run algorithms over many seeded tables, and save a row for each run."""

from argparse import ArgumentParser, Namespace

from mms.cli.output import counter, output_path, write_files
from mms.cli.running import algorithm_word
from mms.compare import YARDSTICKS
from mms.experimenting import chart_of, read_methods, read_targets
from mms.experiments.records import records, summary_rows
from mms.experiments.running import Experiment
from mms.experiments.tables import KINDS
from mms.families.registry import ALGORITHMS
from mms.formats.write import csv_bytes
from mms.model.numbers import counted
from mms.report.text import aligned


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--agents", type=int, required=True, metavar="N")
    parser.add_argument("--items", type=int, required=True, metavar="M")
    about = f"any of: {', '.join(KINDS)}; default: uniform"
    parser.add_argument("--tables", action="append", default=[], metavar="NAME", help=about)
    about = "an algorithm, a yardstick or FILE.py:FUNCTION; may be repeated; default: three-quarters"
    checked = algorithm_word((*ALGORITHMS, *YARDSTICKS))
    parser.add_argument("--algorithm", type=checked, action="append", default=[], metavar="NAME", help=about)
    about = f"how many tables of each kind; default: {Experiment.runs}"
    parser.add_argument("--runs", type=int, default=Experiment.runs, metavar="N", help=about)
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="another seed gives other tables")
    about = "a part of a share to aim at, or your function's claim; may be repeated"
    parser.add_argument("--target", action="append", default=[], metavar="RATIO", help=about)
    parser.add_argument("--skip", action="append", default=[], metavar="RULE", help="switch off a rule")
    parser.add_argument("--check", action="store_true", help="record the first check that fails in each run")
    parser.add_argument("--jobs", type=int, metavar="N", help="how many processes; default: one a core")
    parser.add_argument("-o", "--output", required=True, metavar="OUT.csv")
    parser.add_argument("--plot", metavar="OUT.html", help="also save a chart that works offline")


def execute(arguments: Namespace) -> bool:
    """Someone who is left short is a finding here, and no failure."""
    output = output_path(arguments, (".csv",))
    plot = None if arguments.plot is None else output_path(arguments, (".html", ".htm"), "plot")
    experiment = Experiment(
        arguments.agents,
        arguments.items,
        read_methods(arguments.algorithm or ["three-quarters"]),
        tuple(dict.fromkeys(arguments.tables)) or Experiment.tables,
        arguments.runs,
        arguments.seed,
        read_targets(arguments.target),
        tuple(arguments.skip),
        arguments.check,
    )
    with counter("Tables") as progress:
        rows = experiment.rows(progress, arguments.jobs)
    found = records(rows, arguments.check)
    cells = (["" if cell is None else str(cell) for cell in record.values()] for record in found)
    files = {output: csv_bytes([list(found[0]), *cells])}
    if plot:
        files[plot] = chart_of(found).to_html(div_id="chart", config={"displaylogo": False}).encode()
    write_files(files)
    print(aligned(summary_rows(rows, arguments.check)), end="\n\n")
    if unproven := len({(row.tables, row.run) for row in rows if not row.proven}):
        print(f"In {counted(unproven, 'table')} a share is only bounded, so the true ratios may be higher.")
    print(f"Wrote {output}: {counted(len(rows), 'row')}." + (f" Wrote {plot}." if plot else ""))
    return True
