"""Which Java is chosen, with which options, and what is said when there is none."""

import os
import subprocess
import sys

import pytest

from axb import _java

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins for Java are shell scripts")


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A machine without Java. Calling it installs a stand-in, and returns its program."""
    for name in ("JAVA_HOME", "AXB_JAVA_OPTS", "AXB_PLUGINS", *_java._READ_BY_JAVA):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", os.pathsep.join(str(tmp_path / name / "bin") for name in ("first", "second")))
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "conda"))

    def install(name, version=None, script="exit 1"):
        program = tmp_path / name / "bin" / "java"
        program.parent.mkdir(parents=True)
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        if version:
            (tmp_path / name / "release").write_text(f'JAVA_VERSION="{version}"\n')
        return str(program)

    return install


def refusal():
    with pytest.raises(_java.SetupError) as raised:
        _java.command("Main")
    return str(raised.value)


def test_a_missing_java_is_one_sentence(machine):
    assert refusal() == "axb needs Java 17 or later, and found none on the PATH or in JAVA_HOME."


def test_an_old_java_is_named(machine):
    old = machine("first", "1.8.0_392")
    assert refusal() == f"axb needs Java 17 or later, but {old} is Java 8."


def test_a_java_that_does_not_start_is_quoted(machine):
    broken = machine("first", script="echo No Java runtime; echo present >&2; exit 1")
    assert refusal() == f"axb needs Java 17 or later, but {broken} does not start (No Java runtime present)."


def test_old_and_broken_ones_give_way_to_the_one_beside_python(machine):
    machine("first", "11.0.2")
    machine("second")
    assert machine("conda", "21") == _java.command("Main")[0]


def test_java_home_wins_and_is_never_replaced(machine, monkeypatch, tmp_path):
    machine("first", "21")
    monkeypatch.setenv("JAVA_HOME", str(tmp_path / "my home"))
    assert f"JAVA_HOME ({tmp_path / 'my home'}) has no bin/java" in refusal()
    assert machine("my home", "17.0.1") == _java.command("Main")[0]


@pytest.mark.parametrize("version, allowed", [(17, False), (25, True)])
def test_a_shim_is_asked_for_its_version(machine, version, allowed):
    machine("first", script=f"echo '    java.specification.version = {version}' >&2")
    assert ("--sun-misc-unsafe-memory-access=allow" in _java.command("Main")) == allowed


@pytest.mark.parametrize("variable", ["AXB_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"])
def test_the_users_collector_and_heap_share_stand(machine, monkeypatch, variable):
    machine("first", "17")
    defaults = {"-XX:+UseParallelGC", "-XX:MaxNewSize=64m", "-XX:MaxRAMPercentage=75"}
    assert defaults <= set(_java.command("Main"))
    monkeypatch.setenv(variable, "-XX:+UseG1GC -XX:MaxRAMPercentage=10")
    assert not defaults & set(_java.command("Main"))


def test_a_collector_in_a_file_of_options_stands(monkeypatch, tmp_path):
    (tmp_path / "options").write_text("-XX:+UseSerialGC\n")
    monkeypatch.setenv("AXB_JAVA_OPTS", f"@{tmp_path / 'options'}")
    assert "-XX:+UseParallelGC" not in _java.command("Main")


def test_the_class_path_is_the_packaged_jar_and_then_the_plugins(machine, monkeypatch, tmp_path):
    machine("first", "17")
    monkeypatch.delenv("AXB_CLASSPATH")
    monkeypatch.setattr(_java, "JAR", tmp_path / "axb.jar")
    assert "axb.jar is missing" in refusal()
    (tmp_path / "axb.jar").touch()
    monkeypatch.setenv("AXB_PLUGINS", "mine.jar")
    assert _java.command("Main")[-3:] == ["-cp", f"{tmp_path / 'axb.jar'}{os.pathsep}mine.jar", "Main"]


@pytest.mark.parametrize("variable, locale", [("LC_ALL", "C"), ("LC_TIME", "xx_XX.UTF-8")])
def test_file_names_are_utf8_in_any_locale(monkeypatch, variable, locale):
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.setenv(variable, locale)
    asked = [_java.command("Main")[0], "-XshowSettings:properties", "-version"]
    said = subprocess.run(asked, env=_java.environment(), capture_output=True, text=True).stderr
    assert "sun.jnu.encoding = UTF-8" in said
