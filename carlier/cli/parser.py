"""The commands and their options."""

import argparse
import tomllib
from collections.abc import Callable, Sequence
from importlib.metadata import PackageNotFoundError, version

from carlier.cli import commands, exports, testing
from carlier.cli.serve import serve
from carlier.instances.samples import HOME
from carlier.messages import LANGUAGES
from carlier.practice.exercises import FEATURES
from carlier.practice.program_testing.find_counterexample import CasePlan
from carlier.practice.program_testing.program import LAYOUTS
from carlier.practice.program_testing.verdicts import EXPECTED
from carlier.run.run import BUDGET_ITERATIONS
from carlier.solver.exact import TIME_LIMIT
from carlier.solver.open_nodes import STRATEGIES
from carlier.solver.options import METHODS


class Parser(argparse.ArgumentParser):
    add = argparse.ArgumentParser.add_argument

    def number(self, flag: str, metavar: str, default: float, about: str = "") -> None:
        """An option of its default's type, whose help gives that default."""
        told = f"{about} (default: {default:g})" if about else f"default: {default:g}"
        self.add(flag, type=type(default), default=default, metavar=metavar, help=told)


def parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = Parser(prog="carlier", description="Carlier's algorithm, step by step.")
    parser.add("--version", action="version", version=f"carlier {_version()}")
    subparsers = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    def command(name: str, run: Callable[..., int | None], purpose: str) -> Parser:
        sub = subparsers.add_parser(name, help=purpose, description=purpose)
        sub.add("--lang", choices=LANGUAGES, default="en")
        sub.set_defaults(run=run)
        return sub

    _app(command("app", serve, "start the app (the default)"))
    _trace(command("trace", commands.trace, "print a run as worked text"))
    _solve(command("solve", commands.solve, "find and prove the optimum"))
    _export(command("export", exports.export, "save a figure, or the whole run"))
    _generate(command("generate", commands.generate, "print a random instance"))
    _check(command("check", commands.check, "compare an order with the optimum"))
    _test(command("test", testing.test, "find the smallest instance that your program gets wrong"))
    _worksheet(command("worksheet", exports.worksheet, "make exercises and their key"))
    bare = not argv or (argv[0].startswith("-") and argv[0] not in ("-h", "--help", "--version"))
    return parser.parse_args(["app", *argv] if bare else argv)


def _version() -> str:
    try:
        return version("carlier")
    except PackageNotFoundError:  # run from a checkout that is not installed
        project = tomllib.loads((HOME / "pyproject.toml").read_text("utf-8"))["project"]
        return str(project["version"])


def _source(parser: Parser) -> None:
    parser.add("source", metavar="SOURCE", help="a file, or a sample such as textbook")
    parser.add("--instance", metavar="NAME", help="one instance from a file of several")
    parser.add(
        "--columns", metavar="ORDER", help='what each column holds, as "p - r d"; - skips one'
    )


def _method(parser: Parser) -> None:
    about = "lab is the recursion of laboratory courses; baker-su branches on the next job"
    parser.add("--method", choices=METHODS, default="textbook", help=about)


def _search(parser: Parser) -> None:
    _method(parser)
    parser.add("--strategy", choices=STRATEGIES, default="textbook")
    parser.add("--no-elimination", dest="elimination", action="store_false")
    parser.add("--edge-finding", action="store_true")
    parser.add("--mirror", action="store_true")
    about = "iteration K takes this node, as in 3:1.B; repeatable"
    parser.add("--pick", action="append", default=[], metavar="K:NODE", help=about)


def _app(parser: Parser) -> None:
    parser.add("--port", type=int, metavar="N", help="default: the first free from 8501")
    parser.add("--host", default="127.0.0.1", metavar="H", help="0.0.0.0 serves a class")
    parser.add("--no-browser", action="store_true")


def _trace(parser: Parser) -> None:
    _source(parser)
    _search(parser)
    parser.number("--max-iterations", "N", BUDGET_ITERATIONS)
    parser.add("--json", action="store_true")


def _solve(parser: Parser) -> None:
    _source(parser)
    parser.number("--time-limit", "SECONDS", TIME_LIMIT, "for each instance")
    parser.add("--json", action="store_true")


def _export(parser: Parser) -> None:
    _source(parser)
    _search(parser)
    parser.add("-o", "--output", required=True, metavar="FILE")
    parser.add("--template", metavar="OWN.pptx", help="or .potx: the master for a .pptx")
    parser.add("--template-layout", metavar="NAME", help="default: the best of them")
    parser.add("--black-and-white", dest="colour", action="store_false")
    parser.add("--no-legend", dest="legend", action="store_false")
    parser.add("--all-pairs", dest="pairs", action="store_true", help="in the graph")
    parser.add("--third-child", dest="third", action="store_true", help="in the tree")
    parser.add("--folded", action="store_true", help="only the tree near the current node")
    parser.add("--iteration", type=int, metavar="K", help="default: the last, or all")
    one = parser.add_argument_group("one figure: .svg .pdf .png .tex .pptx")
    one.add_argument("--figure", metavar="NAME", help="gantt, graph, tree or bounds")
    one.add_argument("--step", metavar="NAME", help="such as interference; or result")
    one.add_argument("--no-title", dest="title", action="store_false")
    one.add_argument("--transparent", action="store_true")
    run = parser.add_argument_group("the whole run: .pptx .pdf .tex .html .zip .gif")
    run.add_argument("--by", default="step", help="step (default) or iteration")
    run.add_argument("--first", type=int, default=1, metavar="K")
    run.add_argument("--last", type=int, metavar="K")
    run.add_argument("--figure-format", default="svg", metavar="EXT", help="inside a .zip")


def _generate(parser: Parser) -> None:
    parser.add("--jobs", type=int, required=True, metavar="N")
    parser.add("--seed", type=int, required=True, metavar="S")
    parser.add("--kind", choices=("lab", "carlier"), default="lab")
    parser.add("--short-tails", action="store_true", help="lab: q up to 29")
    parser.add("--spread", type=int, default=19, help="carlier: default %(default)s")


def _check(parser: Parser) -> None:
    _source(parser)
    parser.number("--time-limit", "SECONDS", TIME_LIMIT, "for each instance")
    about = "the file's job names or ids, or numbers from 0 or from 1"
    parser.add("--order", required=True, help=about)
    parser.add("--json", action="store_true")


def _test(parser: Parser) -> None:
    parser.usage = "carlier test [options] -- COMMAND..."
    parser.add("--expect", choices=EXPECTED, default="optimum", help="default: optimum")
    parser.number("--cases", "N", CasePlan.cases)
    parser.number("--seed", "S", CasePlan.seed)
    parser.number("--timeout", "SECONDS", CasePlan.seconds, "for each run")
    parser.add("--input-file", metavar="NAME", help="the file that the program opens")
    about = 'above the rows of r p q: "n", "n 3", or "data.000:" and "n"; default: found out'
    parser.add("--layout", choices=LAYOUTS, help=about)
    parser.add("--stdin", metavar="TEXT", help=r"answers to its prompts; \n parts them")
    parser.add("--output-file", metavar="NAME", help="where it writes its answer")
    parser.add("--answer", metavar="LABEL", help="the label before its answer")
    parser.add("--save", metavar="FILE", help="write the counterexample")
    parser.add("--case", metavar="FILE", help="run only this instance")
    parser.add("--json", action="store_true")
    about = "it reads its own data files, or standard input, or a path put in place of {}"
    parser.add("command", nargs=argparse.REMAINDER, metavar="COMMAND", help=about)


def _worksheet(parser: Parser) -> None:
    _method(parser)
    parser.add("--jobs", type=int, required=True, metavar="N")
    parser.add("--iterations", type=int, required=True, metavar="K")
    parser.add("--count", type=int, required=True, metavar="M")
    parser.add("--seed", type=int, required=True, metavar="S")
    parser.add("--require", choices=FEATURES, nargs="+", action="extend", default=[])
    parser.add("--moodle", action="store_true", help="also write a quiz, moodle.xml")
    parser.add("-o", "--output", required=True, metavar="FOLDER")
