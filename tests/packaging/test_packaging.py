"""What an installation offers besides the command: symbols, the man page and completion."""

import os
import re
import subprocess
from pathlib import Path

import pytest

COMMANDS = ["solve", "check", "export", "generate", "reduce", "lift"]


def output(*command):
    return subprocess.check_output(command, text=True, stderr=subprocess.STDOUT)


def flags_of(command):
    described = output(os.environ["SLOTFIT"], command, "--help")
    flags = re.findall(r"^  (?:-\w, )?(--[a-z-]+)", described, re.MULTILINE)
    assert "--help" in flags
    return flags


def test_the_library_exports_the_recorded_symbols_and_no_others(root, build):
    recorded = Path(__file__).with_name("symbols.txt").read_text().split()
    exported = output("nm", "-D", "--defined-only", "-j", build / "libslotfit.so").split()
    header = (root / "include/slotfit.h").read_text()
    declared = re.findall(r"^SLOTFIT_API [^(]*?(\w+)\(", header, re.MULTILINE)
    assert sorted(exported) == sorted(declared) == sorted(recorded)
    assert "soname: [libslotfit.so.1]" in output("readelf", "-d", build / "libslotfit.so")


def test_the_library_calls_nothing_that_ends_or_prints(build):
    members = output("nm", "--undefined-only", "-j", build / "libslotfit.a").split()
    banned = "abort exit _exit __assert_fail printf puts perror stdout stderr signal sigaction"
    assert set(members) & {*banned.split(), "setlocale"} == set()


@pytest.mark.parametrize("command", COMMANDS)
def test_the_man_page_describes_every_flag(build, command):
    page = (build / "slotfit.1").read_text().replace("\\-", "-")
    section = re.search(rf"^\.SS slotfit {command}\n(.*?)^\.S[SH]", page, re.MULTILINE | re.DOTALL)
    described = re.findall(r"^\.TP\n\\fB(?:-\w, )?(--[a-z-]+).*\n\w", section[1], re.MULTILINE)
    assert described == flags_of(command)


@pytest.fixture
def complete(root):
    def complete(*words):
        script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _slotfit "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[*]}" """
        program = os.environ["SLOTFIT"]
        return output("bash", "-c", script, root / "share/slotfit.bash", program, *words).split()

    return complete


@pytest.mark.parametrize("command", COMMANDS)
def test_completion_offers_every_flag(complete, command):
    assert complete(command, "--") == flags_of(command)


def test_completion_offers_commands_and_choices(complete):
    assert set(complete("")) == {*COMMANDS, "--help", "--version"}
    assert complete("solve", "--method", "s") == ["states", "subsets", "search"]
    assert complete("solve", "--date-order", "=", "d") == ["dmy"]
    assert set(complete("reduce", "")) == {"clique", "sat", "unrelated"}
    assert complete("generate", "un") == ["unrel", "unit"]


@pytest.mark.parametrize("words", [["solve"], ["solve", "--machines"], ["solve", "--json"], ["x"]])
def test_completion_leaves_file_names_to_the_shell(complete, words):
    assert complete(*words, "") == []
