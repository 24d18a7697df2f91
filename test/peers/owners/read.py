"""Reads each of the files named on standard input with an owner's own parser. Prints null for one it refuses."""
import json
import sys


def supervisor(path, expands):
    from supervisor.options import UnhosedConfigParser

    parser = UnhosedConfigParser()
    parser.read(path)
    return {s: {k: parser.saneget(s, k, do_expand=expands) for k in parser.options(s)} for s in parser.sections()}


def fail2ban(path, expands):
    from fail2ban.client.configparserinc import SafeConfigParserWithIncludes

    parser = SafeConfigParserWithIncludes()
    parser.read(path, get_includes=False)
    return {s: {k: parser.get(s, k, raw=not expands) for k in parser.options(s)} for s in parser.sections()}


def dnf(path, _expands):
    from libdnf.conf import ConfigParser

    parser = ConfigParser()
    parser.read(path)
    data = parser.getData()
    # Comments and blank lines are kept as keys that start with a hash.
    return {s: {k: parser.getValue(s, k) for k in data[s] if not k.startswith("#")} for s in data}


def aws(path, _expands):
    from botocore.configloader import raw_config_parse

    return raw_config_parse(path)


def glib(path, _expands):
    from gi.repository import GLib

    file = GLib.KeyFile()
    file.load_from_file(path, GLib.KeyFileFlags.KEEP_TRANSLATIONS)
    return {s: {k: file.get_string(s, k) for k in file.get_keys(s)[0]} for s in file.get_groups()[0]}


def alembic(path, _expands):
    from alembic.config import Config

    return {"s": {"k": Config(path).get_section_option("s", "k")}}


def setuptools(path, _expands):
    from setuptools.dist import Distribution

    distribution = Distribution()
    distribution._parse_config_files([path])
    return {s: {k: v for k, (_, v) in keys.items()} for s, keys in distribution.command_options.items()}


def pytest(path, _expands):
    from iniconfig import IniConfig

    return {s: dict(keys) for s, keys in IniConfig(path).sections.items()}


def ansible(path, _expands):
    from ansible.config.manager import ConfigManager, get_ini_config_value

    parser = ConfigManager(conf_file=path)._parsers[path]
    return {s: {k: get_ini_config_value(parser, {"section": s, "key": k}) for k in parser[s]} for s in parser.sections()}


def oslo(path, _expands):
    from oslo_config import cfg

    options = cfg.ConfigOpts()
    options.register_opt(cfg.StrOpt("k"), "s")
    options(["--config-file", path])
    return {"s": {"k": options.s.k}}


def or_none(path):
    try:
        return globals()[sys.argv[1]](path, sys.argv[2] == "expand")
    except ImportError:
        raise
    except Exception:
        return None


json.dump([or_none(path) for path in json.load(sys.stdin)], sys.stdout)
