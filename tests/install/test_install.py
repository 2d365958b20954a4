"""Installs slotfit in each way, outside the checkout, and solves the example from there."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile

import pytest

TABLES = ["examples/rooms/jobs.csv", "examples/rooms/machines.csv"]
# With the same folders as in the checkout, ccache knows the sources again.
SAME_FOLDERS = "--config-settings=build-dir=build"


@pytest.fixture
def run(tmp_path, root):
    """Runs a command in a folder that holds only the examples."""
    shutil.copytree(root / "examples", tmp_path / "examples")
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    inherited |= {"TMPDIR": str(tmp_path), "CCACHE_BASEDIR": str(tmp_path)}

    def run(*command, **environment):
        environment = inherited | environment
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)

    return run


def solved_by(run, command):
    found = json.loads(run(command, "solve", TABLES[0], "--machines", TABLES[1], "--json"))
    return f"weight {found['weight']}, {found['status']}\n"


@pytest.fixture
def verdict(run, build):
    return solved_by(run, build / "slotfit")


@pytest.fixture
def prefix(run, build, tmp_path):
    run("cmake", "--install", build, "--prefix", tmp_path / "first")
    return (tmp_path / "first").rename(tmp_path / "moved")


def library_folder(prefix):
    return next(prefix.rglob("libslotfit.so.1")).parent


def test_the_command_and_its_manual(run, prefix, verdict):
    assert solved_by(run, prefix / "bin/slotfit") == verdict
    assert "fixed interval scheduling" in run("man", "-M", prefix / "share/man", "slotfit")
    assert (prefix / "share/bash-completion/completions/slotfit").exists()
    assert (prefix / "share/doc/slotfit/licenses/libcadical-dev.txt").exists()


@pytest.mark.parametrize("compiler", ["cc -std=c11", "c++ -x c++ -std=c++11"])
def test_pkg_config(run, prefix, verdict, compiler):
    folder = library_folder(prefix)
    flags = run("pkg-config", "--cflags", "--libs", "slotfit", PKG_CONFIG_PATH=folder / "pkgconfig")
    strict = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
    run(*compiler.split(), *strict, "examples/c/rooms.c", *shlex.split(flags))
    assert "libslotfit.so.1]" in run("readelf", "-d", "a.out")
    assert run("./a.out", *TABLES, LD_LIBRARY_PATH=folder).endswith(verdict)


def test_pkg_config_with_the_static_library(run, prefix, verdict):
    folder = library_folder(prefix)
    for shared in folder.glob("libslotfit.so*"):
        shared.unlink()
    query = ["pkg-config", "--static", "--cflags", "--libs", "slotfit"]
    run("cc", "examples/c/rooms.c", *shlex.split(run(*query, PKG_CONFIG_PATH=folder / "pkgconfig")))
    assert run("./a.out", *TABLES).endswith(verdict)


def test_cmake_config(run, prefix, verdict):
    run("cmake", "-S", "examples/c", "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", "out")
    assert run("out/rooms", *TABLES).endswith(verdict)
    assert run("out/rooms_static", *TABLES).endswith(verdict)


@pytest.fixture(scope="module")
def repository(root, tmp_path_factory):
    """The working tree as it stands, committed to a new repository."""
    folder = tmp_path_factory.mktemp("repository")
    git = ["git", f"--git-dir={folder}/.git", f"--work-tree={root}"]
    subprocess.check_call(["git", "init", "-q", folder])
    subprocess.check_call([*git, "add", "-A"])
    subprocess.check_call([*git, "-c", "user.name=test", "-c", "user.email=", "commit", "-qm", "."])
    subprocess.check_call(["git", "-C", folder, "checkout", "-q", "."])
    return folder


@pytest.fixture
def pip_install(run, verdict, tmp_path):
    """Installs into a new environment, solves there, and gives the optional libraries found."""

    def pip_install(*arguments, **environment):
        run(sys.executable, "-m", "venv", "--without-pip", "env")
        pip = [sys.executable, "-m", "pip", "--python", tmp_path / "env/bin/python"]
        run(*pip, "install", "-q", *arguments, **environment)
        assert solved_by(run, "env/bin/slotfit") == verdict
        script = f"import slotfit; result = slotfit.solve(*{TABLES})\n"
        script += "print(f'weight {result.weight}, {result.status}')"
        assert run("env/bin/python", "-c", script) == verdict
        return run("env/bin/python", "-c", "import slotfit; print(slotfit.libraries)").strip()

    return pip_install


def test_the_wheel_holds_every_library_and_its_licence(
    run, pip_install, repository, tmp_path, build
):
    run("make", "-C", repository, "wheel", f"BUILD={tmp_path}", f"VENV={sys.prefix}")
    (wheel,) = tmp_path.glob("dist/slotfit-*-py3-none-*manylinux_2_*.whl")
    libraries = pip_install(wheel)
    assert run("env/bin/slotfit", "--version") == run(build / "slotfit", "--version")
    assert libraries in run("env/bin/slotfit", "--version")
    licences = [name for name in zipfile.ZipFile(wheel).namelist() if "/licenses/" in name]
    for library in ("cadical", "clp", "coinutils", "zlib", "expat"):
        assert any(library in name for name in licences)
    for program in (tmp_path / "env/bin/slotfit", *tmp_path.glob("env/lib/*/*/slotfit/*.so")):
        outside = re.findall(r"(lib[^.]+)\S* => /(?:usr/)?lib", run("ldd", program))
        assert set(outside) <= {"libc", "libm", "libgcc_s", "libstdc++", "libz"}


def test_the_sdist_needs_only_a_c_compiler(run, pip_install, repository, tmp_path):
    run(sys.executable, "-m", "build", "--sdist", "--outdir", "dist", repository)
    libraries = pip_install(SAME_FOLDERS, *tmp_path.glob("dist/*.tar.gz"), CXX="false")
    assert "cadical" not in libraries.lower()


def test_a_git_url(pip_install, repository, run, build):
    pip_install(SAME_FOLDERS, f"git+{repository.as_uri()}")
    assert run("env/bin/slotfit", "--version") == run(build / "slotfit", "--version")
