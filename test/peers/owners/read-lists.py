"""Prints the items that a program reads in one key of each file. Prints null for a file that it refuses."""
import contextlib
import io
import json
import os
import sys
from pathlib import Path


def pylint(path, _section, key):
    from pylint.config.config_file_parser import _RawConfParser
    from pylint.lint import PyLinter

    linter = PyLinter()
    linter.load_default_plugins()
    _, arguments = _RawConfParser.parse_ini_file(Path(path))
    linter._parse_configuration_file(arguments)
    if key == "disable":
        # pylint keeps no list of these, so ask it about each message that the test uses.
        return [name for name in ("fixme", "invalid-name", "no-member", "unused-import") if not linter.is_message_enabled(name)]
    return [getattr(item, "pattern", item) for item in getattr(linter.config, key.replace("-", "_"))]


def mypy(path, _section, key):
    from mypy.config_parser import parse_config_file
    from mypy.options import Options

    options = Options()
    parse_config_file(options, lambda: None, path, io.StringIO(), io.StringIO())
    return list(getattr(options, key))


def tox(path, section, key):
    from tox.run import setup_state

    state = setup_state(["config", "-c", path, "-e", "py"])
    if section == "tox":
        return list(state.conf.core[key])
    value = state.envs["py"].conf[key]
    if key == "pass_env":
        return [name for name in value if name.startswith("MY_")]
    return value.lines() if key == "deps" else list(value)


def setuptools(path, section, key):
    from setuptools.config.setupcfg import read_configuration

    found = read_configuration(path)
    for name in section.split("."):
        found = found.get(name, {})
    return [str(item) for item in found.get(key, [])]


def supervisor(path, section, key):
    from supervisor import datatypes
    from supervisor.options import UnhosedConfigParser

    parser = UnhosedConfigParser()
    parser.read(path)
    value = parser.saneget(section, key, "")
    if key == "environment":
        return [f'{name}="{text}"' for name, text in datatypes.dict_of_key_value_pairs(value).items()]
    return datatypes.list_of_strings(value)


def platformio(path, section, key):
    from platformio.project.config import ProjectConfig

    return ProjectConfig(path).get(section, key)


def flake8(path, section, key):
    from flake8.options.config import load_config
    from flake8.utils import parse_comma_separated_list

    parser, _ = load_config(path, [])
    return parse_comma_separated_list(parser.get(section, key, fallback=""))


def coverage(path, _section, key):
    from coverage.config import CoverageConfig

    config = CoverageConfig()
    config.from_file(path, print, our_file=True)
    return getattr(config, f"run_{key}")


def or_none(path, section, key):
    try:
        os.chdir(os.path.dirname(path))
        with contextlib.redirect_stdout(sys.stderr):
            return globals()[sys.argv[1]](path, section, key)
    except ImportError:
        raise
    except (Exception, SystemExit):
        return None


result = [or_none(*job) for job in json.load(sys.stdin)]
json.dump(result, sys.__stdout__)
