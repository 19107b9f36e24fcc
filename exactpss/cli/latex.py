"""Verify a certificate file, and print its claims and proofs as LaTeX."""

import sys
from argparse import ArgumentParser, Namespace

from exactpss.certificates import Record
from exactpss.cli import ANSWERED
from exactpss.cli.answering import check_outputs, working
from exactpss.errors import InputError, quote
from exactpss.files import read_bytes, write_atomically
from exactpss.render import latex
from exactpss.verifier import InvalidCertificate, load, verify_document

EXAMPLE = "exactpss latex proof.json --only pss --fragment -o proof.tex"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="the file; - is standard input")
    parser.add_argument("--fragment", action="store_true", help="no preamble, for \\input")
    parser.add_argument(
        "--only",
        action="append",
        metavar="KIND",
        help="only the certificates of this kind, such as pss, or the one with this number",
    )
    parser.add_argument(
        "--part",
        choices=["claim", "proof"],
        help="only this part of one certificate, for a theorem or proof environment",
    )
    parser.add_argument("-o", "--output", metavar="TEX", help="write to this file")


def _chosen(document: Record, args: Namespace) -> Record:
    """The file with only the certificates asked for. All of it must be valid."""
    kinds = [claim.kind for claim in verify_document(document)]
    names = [(str(number), kind) for number, kind in enumerate(kinds, 1)]
    listed = ", ".join(map(" ".join, names[:20])) + ", ..." * (len(names) > 20)
    wanted = {word.replace("-", "_") for word in args.only or kinds}
    for word in sorted(wanted.difference(*names)):
        raise InputError(f"{args.certificate} has no certificate {quote(word)}; it has {listed}")
    kept = [c for c, name in zip(document["certificates"], names) if wanted.intersection(name)]
    if args.part and len(kept) > 1:
        raise InputError(f"--part needs one certificate; choose it with --only from {listed}")
    return document | {"certificates": kept}


def run(args: Namespace) -> int:
    path = args.certificate
    check_outputs([args.output], [path])
    with working():
        data = sys.stdin.buffer.read() if path == "-" else read_bytes(path)
        try:
            document = _chosen(load(data), args) if args.only or args.part else load(data)
            text = latex(document, fragment=args.fragment, part=args.part)
        except InvalidCertificate as error:
            raise InvalidCertificate(f"{path}: {error}") from None
    if args.output:
        write_atomically(args.output, text)
    else:
        sys.stdout.write(text)
    return ANSWERED
