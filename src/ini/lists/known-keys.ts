import { pathOf } from '../dialects/by-filename';
import type { Format } from '../format';
import type { DialectName } from '../types';
import {
  COMMAS,
  COMMAS_OR_LINES,
  COMMAS_OR_SPACES,
  FLAKE8,
  type KeyFormat,
  LINES,
  MYPY_PATH,
  PLATFORMIO,
  PYLINT,
  QUOTED_WORDS,
  REQUIREMENTS,
  SETUPTOOLS,
  SPACES,
  STRICT_COMMAS,
  SUPERVISOR_ENVIRONMENT,
  TIGHT_COMMAS,
  TOX,
  TOX_ENVIRONMENTS,
  TOX_LINES,
} from './formats';

/*
 * Which keys hold a list, and in which format. The value alone does not show this: `a, b` is two items to
 * mypy, and one requirement to tox.
 */

/** One program's settings. They are known by their file, or by their section in a file that programs share. */
interface Program {
  file?: RegExp;
  section?: RegExp;
  /** The first match wins. Keys are in lower case, with `_` for `-`. */
  keys: [keys: RegExp, format: KeyFormat][];
  /** The keys whose default is not empty. */
  withDefault?: RegExp;
  /** Other spellings of a key that the program takes for the same. */
  spellings?: (key: string) => string[];
  /** Values that the program reads in another way, and their format if that is known. */
  exception?: [value: RegExp, format?: KeyFormat];
}

const ANY = /^/;

/** `*` stands for any text. */
function named(keys: string): RegExp {
  const choices = keys.trim().split(/\s+/).join('|');
  return new RegExp(`^(?:${choices.replaceAll('*', '.*')})$`);
}

const PYLINT_LISTS = named(`
  disable enable confidence ignore ignore_patterns ignore_paths load_plugins fail_on source_roots output_format
  extension_pkg_* good_names bad_names good_dunder_names *_rgxs name_group notes callbacks bad_functions
  *_modules *_classes *_methods *_builtins *_first_arg *_decorators known_standard_library known_third_party
  exclude_protected ignored_parents overgeneral_exceptions allow_any_import_level never_returning_functions
  ignored_checks_for_mixins signature_mutators valid_magic_values spelling_ignore_words
  spelling_ignore_comment_directives`);

const PYLINT_DEFAULTS = named(`
  ignore ignore_patterns good_names bad_names notes callbacks confidence bad_functions *_classes *_methods *_first_arg
  *_decorators exclude_protected overgeneral_exceptions known_third_party logging_modules never_returning_functions
  ignored_checks_for_mixins redefining_builtins_modules spelling_ignore_comment_directives`);

const TOX_SPELLINGS = [
  ['envlist', 'env_list'],
  ['passenv', 'pass_env'],
  ['setenv', 'set_env'],
  ['basepython', 'base_python'],
];

const MYPY_LISTS = named(`
  files packages modules plugins always_true always_false disable_error_code enable_error_code package_root
  untyped_calls_exclude enable_incomplete_feature deprecated_calls_exclude`);

const PLATFORMIO_LISTS = named(`
  default_envs extra_configs extends extra_scripts platform_packages framework targets lib_deps* lib_ignore
  lib_extra_dirs *_flags *_unflags *_filter *_filters *_cmds check_tool check_severity check_patterns test_ignore
  test_testing_command debug_server`);

const SSSD_LISTS = named(`
  services domains filter_users filter_groups simple_allow_* simple_deny_* *_server *_uri krb5_kpasswd
  krb5_backup_kpasswd ldap_access_order ldap_user_extra_attrs ad_enabled_domains ad_gpo_map_* allowed_uids
  allowed_shells vetoed_shells pam_trusted_users pam_public_domains pam_app_services pam_gssapi_services
  user_attributes subdomain_inherit domain_resolution_order certificate_verification`);

/** These words have setuptools look elsewhere for the list. */
const SETUPTOOLS_DIRECTIVE: Program['exception'] = [/^\s*(?:file|attr|find|find_namespace):/, 'single'];

const PYTHON: Program[] = [
  {
    file: /pylintrc$/,
    section: /^(?:pylint\b|messages control$|master$)/i,
    keys: [
      [/^(?:max|min)_/, 'single'],
      [PYLINT_LISTS, PYLINT],
      [named('generated_members'), { ...COMMAS_OR_SPACES, comment: PYLINT.comment }],
      [named('init_hook'), LINES],
    ],
    withDefault: PYLINT_DEFAULTS,
  },
  {
    section: /^mypy(?:$|-)/,
    keys: [
      [MYPY_LISTS, COMMAS],
      [named('mypy_path'), MYPY_PATH],
    ],
  },
  {
    section: /^(?:tox$|tox:tox$|testenv\b|pkgenv$)/,
    keys: [
      [named('envlist env_list depends'), TOX_ENVIRONMENTS],
      [named('passenv *pass_env *list_externals extras requires basepython *base_python base labels'), TOX],
      [named('dependency_groups'), TOX],
      [named('deps constraints *commands* setenv set_env description'), TOX_LINES],
    ],
    spellings: (key) => TOX_SPELLINGS.find((pair) => pair.includes(key)) ?? [],
    // In `py311,py312: a, b`, one comma is the condition's, and a new item would come under that condition.
    exception: [/^\s*(?=.*,)[\w.,{}!-]+: .*$/],
  },
  {
    section: /^metadata$/,
    keys: [
      [named('keywords platform platforms classifier classifiers license_files project_urls'), SETUPTOOLS],
      [named('provides obsoletes'), SETUPTOOLS],
    ],
    exception: SETUPTOOLS_DIRECTIVE,
  },
  {
    section: /^options$/,
    keys: [
      [named('install_requires setup_requires tests_require'), REQUIREMENTS],
      [
        named('*packages package_dir py_modules scripts eager_resources dependency_links cmdclass'),
        SETUPTOOLS,
      ],
    ],
    exception: SETUPTOOLS_DIRECTIVE,
  },
  { section: /^options\.extras_require$/, keys: [[ANY, REQUIREMENTS]], exception: SETUPTOOLS_DIRECTIVE },
  { section: /^options\./, keys: [[ANY, SETUPTOOLS]] },
  {
    file: /\/platformio\.ini$/,
    section: /^(?:platformio$|env$|env:)/,
    keys: [[PLATFORMIO_LISTS, PLATFORMIO]],
  },
  {
    section: /^flake8$/,
    keys: [
      [named('per_file_ignores'), LINES],
      [named('*ignore *select *exclude filename builtins enable_extensions require_plugins'), FLAKE8],
    ],
    withDefault: named('ignore select exclude filename'),
    spellings: (key) => [key, key.replaceAll('_', '-')],
  },
  {
    file: /\/\.coveragerc$/,
    section: /^coverage:/,
    keys: [
      [
        named('source* omit include plugins concurrency debug disable_warnings contexts patch'),
        COMMAS_OR_LINES,
      ],
      [named('exclude_* partial_*'), LINES],
    ],
  },
  {
    section: /^(?:tool:)?pytest$/,
    keys: [
      [named('testpaths norecursedirs pythonpath usefixtures python_* doctest_optionflags'), QUOTED_WORDS],
      [named('addopts markers filterwarnings'), LINES],
    ],
    withDefault: named('norecursedirs python_* doctest_optionflags'),
  },
  {
    section: /^(?:tool:)?isort$/,
    keys: [[named('known_* *skip *skip_glob sections src_paths'), COMMAS_OR_LINES]],
  },
  { file: /\/pip\.(?:conf|ini)$/, keys: [[named('extra_index_url trusted_host find_links'), SPACES]] },
  { file: /\/\.pypirc$/, keys: [[named('index_servers'), LINES]] },
  // Python's logging, as alembic.ini sets it up.
  { section: /^(?:loggers$|handlers$|formatters$|logger_)/, keys: [[named('keys handlers'), STRICT_COMMAS]] },
];

const SUPERVISOR: Program = {
  keys: [
    [named('environment'), SUPERVISOR_ENVIRONMENT],
    [named('programs exitcodes events'), STRICT_COMMAS],
    [named('files'), SPACES],
    [named('command'), LINES],
  ],
};

const FAIL2BAN: Program = {
  keys: [
    [named('ignoreip'), COMMAS_OR_SPACES],
    [named('port'), STRICT_COMMAS],
    [named('action* *regex logpath journalmatch datepattern before after'), LINES],
  ],
};

const DNF: Program = {
  keys: [
    [named('baseurl gpgkey exclude *pkgs tsflags protected_packages reposdir varsdir'), COMMAS_OR_SPACES],
  ],
};

/** These programs read one line for each key. */
const OTHERS: Program[] = [
  {
    file: /\/sssd\.conf$|\/sssd\/conf\.d\/[^/]+\.conf$/,
    keys: [
      [SSSD_LISTS, COMMAS],
      [ANY, 'single'],
    ],
  },
  {
    file: /\/\.?rclone\.conf$/,
    keys: [
      [named('upstreams ciphers key_exchange macs host_key_algorithms set_env'), QUOTED_WORDS],
      [named('encoding scope export_formats import_formats hashes'), TIGHT_COMMAS],
      [ANY, 'single'],
    ],
  },
  { file: /\/\.?odbc(?:inst)?\.ini$/, keys: [[ANY, 'single']] },
];

const PROGRAMS: Partial<Record<DialectName, Program[]>> = {
  python: PYTHON,
  supervisor: [SUPERVISOR],
  fail2ban: [FAIL2BAN],
  dnf: [DNF],
  mysql: [{ keys: [[named('sql_mode optimizer_switch tls_version'), TIGHT_COMMAS]] }],
  php: [{ keys: [[named('disable_functions disable_classes'), TIGHT_COMMAS]] }],
  default: OTHERS,
};

// No known key is longer, and cutting it there bounds the time that the patterns take.
const LONGEST_KEY = 100;

type Name = { section?: string; key: string };

/** What is known of one key. */
export interface KnownKey {
  /** Its format when it has this value, if that is known. */
  formatFor(value: string): KeyFormat | undefined;
  hasDefault: boolean;
  spellings: string[];
}

export function knownKey({ section = '', key }: Name, { name, filename }: Format): KnownKey | undefined {
  const path = pathOf(filename);
  const plainKey = key.slice(0, LONGEST_KEY).toLowerCase().replaceAll('-', '_');
  for (const program of PROGRAMS[name] ?? []) {
    if (!isMeant(program, path, section)) continue;
    const format = program.keys.find(([keys]) => keys.test(plainKey))?.[1];
    if (format === undefined) continue;
    return {
      formatFor: (value) => formatOfValue(value, format, program),
      hasDefault: program.withDefault?.test(plainKey) ?? false,
      spellings: program.spellings?.(plainKey) ?? [],
    };
  }
  return undefined;
}

function formatOfValue(value: string, usual: KeyFormat, { exception }: Program): KeyFormat | undefined {
  const dependsOnValue = usual !== 'single' && usual.isReadByLines !== undefined;
  return dependsOnValue && exception?.[0].test(value) ? exception[1] : usual;
}

function isMeant({ file, section }: Program, path: string, sectionName: string): boolean {
  if (!file && !section) return true;
  return Boolean(file?.test(path) || section?.test(sectionName));
}
