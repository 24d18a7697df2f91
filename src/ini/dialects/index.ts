import type { Dialect } from './interface';
import type { DialectName } from '../types';
import { defaultDialect } from './default';
import { dnfDialect } from './dnf';
import { gitDialect } from './git';
import { glibDialect } from './glib';
import { goIniDialect } from './go-ini';
import { mysqlDialect } from './mysql';
import { npmDialect } from './npm';
import { phpDialect, phpFpmDialect } from './php';
import { awsDialect, fail2banDialect, pythonDialect, supervisorDialect } from './python';
import { sambaDialect } from './samba';
import { strictDialect } from './strict';
import { systemdDialect } from './systemd';
import { windowsDialect } from './windows';

export const DIALECTS: Record<DialectName, Dialect> = {
  default: defaultDialect,
  strict: strictDialect,
  npm: npmDialect,
  python: pythonDialect,
  git: gitDialect,
  php: phpDialect,
  systemd: systemdDialect,
  mysql: mysqlDialect,
  windows: windowsDialect,
  supervisor: supervisorDialect,
  fail2ban: fail2banDialect,
  dnf: dnfDialect,
  aws: awsDialect,
  'php-fpm': phpFpmDialect,
  glib: glibDialect,
  samba: sambaDialect,
  'go-ini': goIniDialect,
};
