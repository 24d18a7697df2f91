import type { Dialect } from '../dialect';
import type { DialectName } from '../types';
import { defaultDialect } from './default';
import { gitDialect } from './git';
import { mysqlDialect } from './mysql';
import { npmDialect } from './npm';
import { phpDialect } from './php';
import { pythonDialect } from './python';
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
};
