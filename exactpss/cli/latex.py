"""Verify a certificate file, and print its claims and proofs as LaTeX."""

import sys
from argparse import ArgumentParser, Namespace

from exactpss.cli import ANSWERED
from exactpss.cli.answering import check_outputs, working
from exactpss.files import read_bytes, write_atomically
from exactpss.render import latex
from exactpss.verifier import InvalidCertificate, load

EXAMPLE = "exactpss latex proof.json --fragment -o proof.tex"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="the file; - is standard input")
    parser.add_argument("--fragment", action="store_true", help="no preamble, for \\input")
    parser.add_argument("-o", "--output", metavar="TEX", help="write to this file")


def run(args: Namespace) -> int:
    path = args.certificate
    check_outputs([args.output], [path])
    with working():
        data = sys.stdin.buffer.read() if path == "-" else read_bytes(path)
        try:
            text = latex(load(data), fragment=args.fragment)
        except InvalidCertificate as error:
            raise InvalidCertificate(f"{path}: {error}") from None
    if args.output:
        write_atomically(args.output, text)
    else:
        sys.stdout.write(text)
    return ANSWERED
